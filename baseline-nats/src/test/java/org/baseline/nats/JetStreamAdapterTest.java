package org.baseline.nats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.resource.ResourceException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.Stream;
import org.baseline.localnet.NatsServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class JetStreamAdapterTest {
  private static final Duration ACK_WAIT = Duration.ofSeconds(1);
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @AutoClose private static final NatsServer NATS = NatsServer.start();

  @AutoClose
  private final Broker broker = Broker.own(BrokerAddress.parse(NATS.url()), null, Trust.of(null));

  private final String subject = "orders." + UUID.randomUUID();
  private final WorkQueue queue =
      new WorkQueue("orders-" + UUID.randomUUID(), Set.of(subject), 4096, 1, ACK_WAIT);
  private final List<String> seen = new CopyOnWriteArrayList<>();
  private final List<Instant> times = new CopyOnWriteArrayList<>();
  private JetStreamAdapter adapter;

  @BeforeEach
  void declareTheQueue() {
    broker.declare(queue);
  }

  @AfterEach
  void undeploy() {
    if (adapter != null) {
      adapter.stop();
    }
  }

  @Test
  void messagesWaitUntilTheApplicationOpensTheQueue() throws Exception {
    deploy(_ -> Verdict.DONE);
    assertThat(publish("a", "b", "c")).isEqualTo(3);
    assertThat(broker.depth(queue)).isEqualTo(3);

    open(1);

    awaitDepth(0);
    assertThat(seen).containsExactly("a", "b", "c");
  }

  @Test
  void messageStaysUntilItsBeanSaysDone() throws Exception {
    deploy(
        _ ->
            switch (seen.size()) {
              case 1 -> throw new IllegalStateException("the commit failed");
              case 2 -> new Verdict.Again(Duration.ofMillis(10));
              default -> Verdict.DONE;
            });
    open(1);

    publish("a");

    awaitDepth(0);
    assertThat(seen).containsExactly("a", "a", "a");
  }

  @Test
  void everyDeliveryBearsTheTimeAtWhichTheBrokerStoredTheMessage() throws Exception {
    deploy(_ -> seen.size() == 1 ? new Verdict.Again(Duration.ofMillis(50)) : Verdict.DONE);
    Instant before = Instant.now();
    publish("a");
    Instant after = Instant.now();

    open(1);

    awaitDepth(0);
    assertThat(times).hasSize(2).containsOnly(times.getFirst());
    assertThat(times.getFirst()).isBetween(before, after);
  }

  @Test
  void messageThatIsPutOffHoldsUpNoOther() throws Exception {
    deploy(text -> text.equals("early") ? new Verdict.Again(Duration.ofHours(1)) : Verdict.DONE);
    open(1);

    publish("early", "a", "b");

    awaitDepth(1);
    assertThat(seen).containsExactly("early", "a", "b");
  }

  @Test
  void slowWorkKeepsItsMessagePastTheDeadline() throws Exception {
    // The work lasts until a later message has come back after more than two deadlines.
    var finished = new Semaphore(0);
    deploy(
        text -> {
          if (text.equals("slow")) {
            finished.acquireUninterruptibly();
          } else if (Collections.frequency(seen, "clock") == 1) {
            return new Verdict.Again(ACK_WAIT.multipliedBy(5).dividedBy(2));
          } else {
            finished.release(3);
          }
          return Verdict.DONE;
        });
    open(3);

    publish("slow", "clock");

    awaitDepth(0);
    assertThat(seen).containsOnlyOnce("slow");
  }

  @Test
  void busyInstanceLeavesTheRestToAnother() throws Exception {
    var finished = new Semaphore(0);
    deploy(
        _ -> {
          finished.acquireUninterruptibly();
          return Verdict.DONE;
        });
    open(2);
    open(2);
    publish("a", "b", "c", "d", "e");
    await().atMost(PATIENCE).until(() -> seen.size() >= 2);

    JetStreamAdapter second = Container.deploy("orders", (_, _, _) -> Verdict.DONE);
    second.open("orders", broker, queue, 1);
    awaitDepth(2);
    second.stop();

    assertThat(seen).containsExactlyInAnyOrder("a", "b");
    finished.release(2);
    awaitDepth(0);
  }

  @Test
  void consumingGoesOnAfterTheServerIsKilled() throws Exception {
    deploy(_ -> Verdict.DONE);
    open(1);
    NATS.kill();
    await().atMost(PATIENCE).until(() -> !broker.isConnected());
    assertThatThrownBy(() -> publish("lost")).isInstanceOf(BrokerUnavailable.class);

    NATS.ensureRunning();
    await().atMost(PATIENCE).ignoreExceptions().until(() -> broker.depth(queue) == 0);
    publish("after");

    awaitDepth(0);
    assertThat(seen).containsExactly("after");
  }

  @Test
  void fullQueueRefusesNewMessagesAndKeepsTheOld() {
    String large = "x".repeat(1500);

    assertThat(publish(large, large, large, large)).isEqualTo(2);
    assertThatThrownBy(() -> publish(large)).hasMessageContaining("maximum bytes");
    assertThat(broker.depth(queue)).isEqualTo(2);
  }

  @Test
  void instanceThatKnowsFewerSubjectsTakesNoneAway() {
    String other = subject + "-other";
    var toOther = List.of(new Publication(other, new byte[1]));
    assertThatThrownBy(() -> broker.publish(toOther)).isInstanceOf(BrokerUnavailable.class);

    broker.declare(new WorkQueue(queue.stream(), Set.of(other), 4096, 1, ACK_WAIT));
    broker.declare(queue);

    assertThat(broker.publish(toOther) + publish("a")).isEqualTo(2);
  }

  private void deploy(Function<String, Verdict> bean) throws ResourceException {
    adapter =
        Container.deploy(
            "orders",
            (_, payload, storedAt) -> {
              times.add(storedAt);
              String text = new String(payload, UTF_8);
              seen.add(text);
              return bean.apply(text);
            });
  }

  private void open(int workers) {
    adapter.open("orders", broker, queue, workers);
  }

  private int publish(String... texts) {
    return broker.publish(
        Stream.of(texts).map(text -> new Publication(subject, text.getBytes(UTF_8))).toList());
  }

  private void awaitDepth(long depth) {
    await().atMost(PATIENCE).until(() -> broker.depth(queue) == depth);
  }
}
