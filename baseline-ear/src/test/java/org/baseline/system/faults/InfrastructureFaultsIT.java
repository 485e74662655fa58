package org.baseline.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.baseline.localnet.ApiClient;
import org.baseline.platform.Entropy;
import org.baseline.system.support.Erp;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Metrics;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.Waiting;
import org.baseline.system.support.Wiretap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.web3j.crypto.Hash;
import org.web3j.crypto.TransactionDecoder;
import org.web3j.crypto.transaction.type.Transaction1559;
import tools.jackson.databind.JsonNode;

/** Two companies that share only a chain, while the chain, the brokers and the nodes fail. */
@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
@ResourceLock("second network")
class InfrastructureFaultsIT {
  private static final String SEND = "eth_sendRawTransaction";
  private static final String ESTIMATE = "eth_estimateGas";
  private static final String OUTBOX_AGE = "baseline_outbox_age_seconds";
  private static final String HEAD_AGE = "baseline_chain_head_age_seconds";
  private static final String LAG = "baseline_chain_lag_blocks";
  private static final Duration OUTAGE = Duration.ofMinutes(1);

  @AutoClose private static TwoPremises world;
  private static Party north;
  private static Party south;
  private static FaultyRpc rpc;
  private static Flow workflow;

  private final Flow instance = workflow.start();

  @BeforeAll
  static void deploy() throws IOException {
    world = new TwoPremises(InfrastructureFaultsIT::startBeforeDatabaseBrokerAndChain);
    north = world.north;
    south = world.south;
    rpc = world.northern.rpc;
    workflow = world.deploy(Step.counting("reading").repeatable());
  }

  private static void startBeforeDatabaseBrokerAndChain(Premises premises) {
    premises.database.cut();
    premises.nats.server().stop();
    premises.rpc.answerWith(_ -> FaultyRpc.SILENCE);
    premises.node.launch();
    long process = premises.node.pid().orElseThrow();
    Supplier<String> obstacle = () -> premises.node.obstacle().orElse("ready");

    premises.awaitLog("waits for its database");
    assertThat(obstacle.get()).isNotEqualTo("ready");
    premises.database.mend();
    Waiting.eventually(() -> assertThat(obstacle.get()).contains("503", "NATS", "chain"));
    premises.nats.server().ensureRunning();
    premises.rpc.spoil("eth_chainId", call -> call.result("0x1"));
    premises.awaitLog("is chain 1, not the one that baseline.chain.id names");
    premises.rpc.spoil("eth_call", call -> call.result("0x"));
    premises.awaitLog("lacks the BLS12-381 precompiles");
    Waiting.eventually(
        () -> assertThat(obstacle.get()).contains("503", "chain").doesNotContain("NATS"));
    premises.rpc.mend();

    premises.node.ensureRunning();
    assertThat(premises.node.pid()).hasValue(process);
  }

  @AfterEach
  void rootsAreTheContracts() {
    rpc.mend();
    world.southern.rpc.mend();
    world.assertRootsAreTheContracts(workflow);
  }

  @Test
  void eachSendsToTheOthersBrokerOverTlsAndWaitsOutItsOutage() {
    world.settle(instance, instance.agree(south, "reading", quantity(1)));
    Waiting.until(() -> gauge(OUTBOX_AGE), seconds -> seconds == 0);

    world.southern.nats.server().kill();
    String execution = instance.execute(north, "reading", quantity(2)).expect(201).id();
    try {
      // Longer than the first pauses between attempts, which must not make a message young again.
      Waiting.until(() -> gauge(OUTBOX_AGE), seconds -> seconds >= 5);
    } finally {
      world.southern.nats.server().ensureRunning();
    }

    assertThat(world.settle(instance, execution).path("signed_by")).hasSize(2);
    Waiting.until(() -> gauge(OUTBOX_AGE), seconds -> seconds == 0);
  }

  @Test
  void nodeGoesOnAfterItsDatabaseWasCutOff() {
    world.northern.database.cut();
    north.api().get(instance.path()).expect(503);
    String execution = instance.execute(south, "reading", quantity(1)).expect(201).id();
    world.northern.database.mend();

    assertThat(world.leavesOf(workflow, world.settle(instance, execution))).isOne();
  }

  @Test
  void minedTransactionWhoseReplyWasLostAndWhoseResendIsAlreadyKnownCountsOnce() {
    JsonNode nonce = world.chain.call("eth_getTransactionCount", world.northern.payer(), "latest");
    var sends = new AtomicInteger();
    rpc.answerWith(
        call -> {
          if (call.is(SEND) && sends.getAndIncrement() == 0) {
            call.forward();
            return FaultyRpc.SILENCE;
          }
          if (call.is(SEND)) {
            return call.error("already known");
          }
          // The endpoint lags, so the node sees no reason not to send again.
          boolean asksPayer =
              call.is("eth_getTransactionCount")
                  && call.parameter().asString().equals(world.northern.payer());
          return asksPayer ? call.result(nonce) : call.forward();
        });
    String first = instance.agree(north, "reading", quantity(1));
    Waiting.until(sends::get, count -> count > 1);
    rpc.mend();

    assertThat(world.leavesOf(workflow, world.settle(instance, first))).isOne();
    world.settle(instance, instance.agree(north, "reading", quantity(2)));
  }

  @Test
  void stepThatRevertsFailsForBothAndTheRestOfItsBatchIsAnchored() {
    rpc.answerWith(_ -> FaultyRpc.SILENCE);
    List<Flow> instances = List.of(workflow.start(), instance, workflow.start(), workflow.start());
    List<String> executions =
        instances.stream().map(each -> each.agree(north, "reading", quantity(1))).toList();
    var longestCall = new AtomicInteger();
    var shortestCall = new AtomicInteger(Integer.MAX_VALUE);
    Function<FaultyRpc.Call, String> reverting = revertingFor(instance, executions.get(1));
    world.southern.rpc.spoil(ESTIMATE, reverting);
    rpc.spoil(
        ESTIMATE,
        call -> {
          int length = call.parameter().toString().length();
          longestCall.accumulateAndGet(length, Math::max);
          shortestCall.accumulateAndGet(length, Math::min);
          return reverting.apply(call);
        });

    instance.await(executions.get(1), "failed");
    for (Party party : instance.parties()) {
      assertThat(instance.execution(party, executions.get(1)).path("reason").asString())
          .contains("the Shield refused it");
    }
    IntStream.of(0, 2, 3).forEach(i -> world.settle(instances.get(i), executions.get(i)));
    assertThat(longestCall.get())
        .as("the four were tried together")
        .isGreaterThan(3 * shortestCall.get());
  }

  @Test
  void failedEstimatesForTheSeventhAndTheLastOfTwentyLeaveNoGapInTheNonces() {
    long before = nonceOfNorth();
    for (int number = 1; number <= 21; number++) {
      boolean fails = number == 7 || number == 20;
      rpc.spoil(ESTIMATE, call -> fails ? call.error("execution reverted") : call.forward());
      Flow each = workflow.start().among(north);
      // Or South would anchor what North could not.
      world.southern.rpc.spoil(ESTIMATE, call -> call.error("execution reverted"));
      String execution = each.execute(north, "reading", quantity(number)).expect(201).id();
      each.await(execution, fails ? "failed" : "anchored");
      if (fails) {
        each.among(south).await(execution, "failed");
      }
    }

    assertThat(nonceOfNorth()).isEqualTo(before + 19);
    assertThat(
            north.sql(
                "select nonce from chain_transactions where sender = ? order by nonce",
                world.northern.payer()))
        .containsExactlyElementsOf(
            LongStream.range(0, before + 19).mapToObj(Long::toString).toList());
  }

  @Test
  void leafThatAReorgDropsComesBackOnceAndIsNotFinalBeforeItsDepth() {
    String execution = instance.agree(north, "reading", quantity(1));
    long index = instance.await(execution, "anchored").path("leaf_index").asLong();
    world.mine(Premises.CONFIRMATIONS - 2);

    rpc.spoil(SEND, _ -> FaultyRpc.SILENCE);
    world.chain.call("anvil_reorg", Premises.CONFIRMATIONS - 1, List.of());
    world.mine(Premises.CONFIRMATIONS);
    instance.await(execution, "agreed");
    // Another leaf takes its place meanwhile, so it moves as well.
    Flow other = workflow.start();
    other.await(other.agree(south, "reading", quantity(2)), "anchored");
    rpc.mend();

    instance.await(execution, "anchored");
    JsonNode settled = world.settle(instance, execution);
    assertThat(settled.path("leaf_index").asLong()).isEqualTo(index + 1);
    assertThat(world.leavesOf(workflow, settled)).isOne();
  }

  @Test
  void registrationThatAReorgTookForGoodIsMadeAnew() {
    Party newcomer = north.newOrganization("Newcomer");
    String entry = "/registry/organizations/" + newcomer.address();
    long before = world.chain.height();
    newcomer.api().post("/workgroups", Map.of("name", "Short-lived")).expect(201);
    Waiting.until(() -> south.api().get(entry).status(), status -> status == 200);
    String registrar = world.northern.registrar();
    JsonNode nonce = world.chain.call("eth_getTransactionCount", registrar, "latest");
    Waiting.until(
        () -> north.sql("select max(block_number) from chain_checkpoints"),
        List.of(Long.toString(world.chain.height()))::equals);

    rpc.spoil(SEND, _ -> FaultyRpc.SILENCE);
    world.chain.call("anvil_reorg", world.chain.height() - before, List.of());
    world.chain.call("anvil_setNonce", registrar, nonce);
    world.mine(1);
    south.api().get(entry).expect(404);
    rpc.mend();

    Waiting.until(() -> south.api().get(entry).status(), status -> status == 200);
  }

  @Test
  void listenerOutlastsAMinutesOutageAndAProvidersLimitOnLogRanges() {
    var refused = new AtomicInteger();
    rpc.answerWith(
        _ -> {
          refused.incrementAndGet();
          return FaultyRpc.SILENCE;
        });
    var executions = new ArrayList<String>();
    for (int i = 0; i < 3; i++) {
      executions.add(instance.agree(south, "reading", quantity(i)));
      instance.among(south).await(executions.getLast(), "anchored", "final");
      world.mine(40);
    }
    Waiting.patiently()
        .pollInterval(Duration.ofSeconds(1))
        .during(OUTAGE)
        .until(
            () -> Flow.status(instance.execution(north, executions.getFirst())), "agreed"::equals);
    Waiting.until(refused::get, count -> count > 60);
    double headAge = gauge(HEAD_AGE);
    assertThat(headAge).isGreaterThanOrEqualTo(OUTAGE.toSeconds());
    rpc.spoil(
        "eth_getLogs",
        call -> blocksIn(call.parameter()) > 10 ? call.error("range too wide") : call.forward());

    executions.forEach(execution -> instance.await(execution, "final"));
    Waiting.until(() -> gauge(HEAD_AGE), seconds -> seconds < headAge);
  }

  @Test
  void lagCountsTheBlocksWhoseLogsCannotBeRead() {
    Waiting.until(() -> gauge(LAG), blocks -> blocks == 0);

    rpc.spoil("eth_getLogs", _ -> FaultyRpc.SILENCE);
    world.mine(20);
    Waiting.until(() -> gauge(LAG), blocks -> blocks >= 20);

    rpc.mend();
    Waiting.until(() -> gauge(LAG), blocks -> blocks == 0);
  }

  @Test
  void stuckTransactionIsReplacedWithHigherFeesUnderTheCap() {
    var offered = new CopyOnWriteArrayList<String>();
    rpc.spoil(
        SEND,
        call -> {
          String signed = call.parameter().asString();
          offered.addIfAbsent(signed);
          return offered.indexOf(signed) == 0 ? call.result(Hash.sha3(signed)) : call.forward();
        });

    JsonNode settled = world.settle(instance, instance.agree(north, "reading", quantity(1)));

    Transaction1559 stuck = decoded(offered.get(0));
    Transaction1559 dearer = decoded(offered.get(1));
    assertThat(settled.path("tx_hash").asString()).isEqualTo(Hash.sha3(offered.get(1)));
    assertThat(dearer.getNonce()).isEqualTo(stuck.getNonce());
    assertThat(dearer.getMaxFeePerGas())
        .isGreaterThan(stuck.getMaxFeePerGas())
        .isLessThanOrEqualTo(BigInteger.valueOf(Premises.FEE_CAP_GWEI * 1_000_000_000L));
  }

  @Test
  void poorPayerIsWarnedOfAndAnchoringResumesOnceItIsFunded() {
    String payer = world.northern.payer();
    world.chain.call("anvil_setBalance", payer, "0x1");
    String execution = instance.agree(north, "reading", quantity(1));

    world.northern.awaitLog(payer + " is running low");
    world.chain.fund(payer);
    world.settle(instance, execution);
  }

  @Test
  void killedNodeCatchesUpRepeatsNothingAndTakesANewMasterKey() throws Exception {
    try (var erp = new Erp();
        var tap = new Wiretap(world.southern.nats, south)) {
      String system = erp.connect(south, world.workgroupId);
      world.settle(instance, instance.agree(north, "reading", quantity(0)));
      rpc.spoil(SEND, _ -> FaultyRpc.SILENCE);
      List<String> missed =
          IntStream.rangeClosed(1, 5)
              .mapToObj(i -> instance.agree(north, "reading", quantity(i)))
              .toList();
      Waiting.until(() -> erp.taken(instance), taken -> taken.size() == 6);
      Waiting.until(() -> south.sql("select id from deliveries"), List::isEmpty);

      Flow unsent = workflow.start();
      String execute = unsent.pathOf(south, "reading") + "/execute";
      ApiClient client = south.api().withHeader("Idempotency-Key", unsent.id());
      world.northern.nats.server().stop();
      String stored = client.post(execute, Map.of("object", quantity(7))).expect(201).id();
      south.node().kill();
      world.northern.nats.server().ensureRunning();
      rpc.mend();
      missed.forEach(execution -> world.settle(instance.among(north), execution));
      tap.replay();
      south.restart(
          Map.of(
              "BASELINE_MASTER_KEY", HexFormat.of().formatHex(Entropy.bytes(32)),
              "BASELINE_PREVIOUS_MASTER_KEY", south.node().setting("BASELINE_MASTER_KEY")));

      world.southern.awaitLog("The master key was rotated");
      assertThat(client.post(execute, Map.of("object", quantity(7))).expect(201).id())
          .isEqualTo(stored);
      client.post(execute, Map.of("object", quantity(8))).expect(409);
      assertThat(world.leavesOf(workflow, world.settle(unsent, stored))).isOne();
      assertThat(unsent.executions(north)).hasSize(1);
      missed.forEach(execution -> instance.await(execution, "final"));
      tap.awaitTaken();
      world.settle(instance, instance.agree(north, "reading", quantity(6)));
      Waiting.eventually(
          () -> assertThat(erp.taken(instance)).containsExactly(0, 1, 2, 3, 4, 5, 6));
      south.api().delete(system).expect(204);
    }
  }

  private static Function<FaultyRpc.Call, String> revertingFor(Flow flow, String execution) {
    String state = flow.execution(north, execution).path("commitment").asString().substring(2);
    return call ->
        call.parameter().toString().contains(state)
            ? call.error("execution reverted")
            : call.forward();
  }

  private static double gauge(String name) {
    return Metrics.of(north.node()).value(name);
  }

  private static long blocksIn(JsonNode filter) {
    return Long.decode(filter.path("toBlock").asString())
        - Long.decode(filter.path("fromBlock").asString())
        + 1;
  }

  private static long nonceOfNorth() {
    return Long.decode(
        world.chain.call("eth_getTransactionCount", world.northern.payer(), "latest").asString());
  }

  private static Transaction1559 decoded(String signed) {
    return (Transaction1559) TransactionDecoder.decode(signed).getTransaction();
  }
}
