package org.baseline.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.junit.jupiter.api.Test;

class ProvingSlotsTest {
  @Test
  void whenCrowdedARequestIsRefusedAndAWorkflowWaits() throws InterruptedException {
    ProvingSlots slots = new ProvingSlots();
    slots.open(2);
    AtomicInteger started = new AtomicInteger();
    CompletableFuture<Boolean> finish = new CompletableFuture<>();
    Supplier<Boolean> proof = () -> started.incrementAndGet() > 0 && finish.join();
    List<Thread> requests =
        Stream.generate(() -> Thread.startVirtualThread(() -> slots.inTurnUnlessCrowded(proof)))
            .limit(ProvingSlots.MOST_REQUESTS)
            .toList();
    Thread workflow = Thread.startVirtualThread(() -> slots.inTurn(proof));
    List<Thread> all = Stream.concat(requests.stream(), Stream.of(workflow)).toList();
    await().until(() -> all.stream().allMatch(t -> t.getState() == Thread.State.WAITING));

    assertThat(started).hasValue(2);
    assertThatExceptionOfType(Refusal.class)
        .isThrownBy(() -> slots.inTurnUnlessCrowded(proof))
        .matches(refusal -> refusal.code() == ErrorCode.TOO_MANY_REQUESTS);

    finish.complete(true);
    for (Thread thread : all) {
      thread.join();
    }
    assertThat(started).hasValue(all.size());
    assertThat(slots.inTurnUnlessCrowded(proof)).isTrue();
  }
}
