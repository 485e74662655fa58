package org.baseline.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.compatibility.Waiting.eventually;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.baseline.localnet.Anvil;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Member;
import org.baseline.localnet.Node;
import org.web3j.crypto.Hash;

/** An instance in every phase, opened by each of two parties, and the way to finish each. */
final class Backlog {
  /**
   * @param rest takes the instance to its last step
   * @param outcome the statuses of its executions in the end
   */
  private record Unfinished(Instance instance, Runnable rest, List<String> outcome) {}

  /** The quantity of every total, and of no reading. */
  static final int TOTAL = 50;

  private static final List<String> TWO_FINAL = List.of("final", "final");
  private static final List<String> THREE_FINAL = List.of("final", "final", "final");
  private static final String REVERTING_CODE = "0x60006000fd";

  private final List<Unfinished> unfinished = new ArrayList<>();
  private final List<Runnable> onceTheBrokerIsDown = new ArrayList<>();
  private final List<Runnable> settlingByThemselves = new ArrayList<>();
  private final List<Instance> readings = new ArrayList<>();
  private final LocalNetwork network;
  private final Workflows workflows;
  private final List<Member> members;

  Backlog(LocalNetwork network, Workflows workflows) {
    this.network = network;
    this.workflows = workflows;
    this.members = network.file().orElseThrow().nodes();
  }

  /** Adds the phases in which an instance stays until someone acts, and gives those instances. */
  List<Instance> addResting() {
    addFailed();
    forBoth("unstarted", workflows.orders(), this::leaveUnstarted);
    forBoth("awaiting approval", workflows.orders(), this::leaveAwaitingApproval);
    forBoth("agreed off the chain", workflows.orders(), this::leaveAgreed);
    forBoth("rejected", workflows.orders(), each -> leaveRejected(each, each.partner()));
    forBoth("withdrawn", workflows.orders(), each -> leaveRejected(each, each.opener()));
    forBoth("held back", workflows.readings(), this::leaveHeldBack);
    agreeOnReadings("final").forEach(each -> each.awaitExecutions(List.of("final")));
    return unfinished.stream().map(Unfinished::instance).toList();
  }

  /** Leaves a node holding a proposal that overtook an agreement, which a trigger kept back. */
  void addOvertaken(Node sender, Node holder) {
    var instance =
        Instance.open(
            "overtaken", workflows.orders(), network.member(sender), network.member(holder));
    String order = instance.proposeOrder();
    Sql.on(
        sender,
        """
        create table late (like outbox);
        create function delay() returns trigger language plpgsql as $$ begin
          insert into late select new.*; delete from outbox where id = new.id; return null;
        end $$;
        create trigger delay after insert on outbox
          for each row when (new.type = 'BLINE/agreement') execute function delay()
        """);
    instance.approve(order);
    instance.awaitAt(instance.opener(), order, "agreed");
    Sql.on(sender, "drop function delay cascade");
    instance.execute(instance.opener(), "receipt", 9);
    eventually(() -> assertThat(Sql.on(holder, "select type from jobs")).contains("held-message"));
    onceTheBrokerIsDown.add(
        () -> Sql.on(sender, "insert into outbox select * from late; drop table late"));
    settlingByThemselves.add(() -> instance.awaitExecutions(TWO_FINAL));
    unfinished.add(new Unfinished(instance, () -> {}, TWO_FINAL));
  }

  /** Adds the phases that pass by themselves, and keeps them by stopping mining and the broker. */
  void addInFlightAndStopTheServers() {
    forBoth("signed", workflows.orders(), this::leaveSigned);
    forBoth("proposed", workflows.readings(), this::leaveProposed);
    forBoth("queued", workflows.readings(), this::leaveQueued);
    Anvil chain = network.chain();
    chain.call("evm_setIntervalMining", 0);
    List<Instance> anchored = agreeAndAwaitTransactions("anchored");
    chain.call("evm_mine");
    anchored.forEach(each -> each.awaitExecutions(List.of("anchored")));
    agreeAndAwaitTransactions("agreed and not yet mined")
        .forEach(each -> each.awaitExecutions(List.of("agreed")));
    network.nats().stop();
    onceTheBrokerIsDown.forEach(Runnable::run);
  }

  /** Once the servers are back, what was in flight must arrive with no one's help. */
  void awaitInFlight() {
    settlingByThemselves.forEach(Runnable::run);
  }

  /** The instances of the readings that are to complete. */
  List<Instance> readings() {
    return List.copyOf(readings);
  }

  void finish() {
    unfinished.forEach(each -> each.rest().run());
    for (Unfinished each : unfinished) {
      Instance instance = each.instance();
      instance.awaitExecutions(each.outcome());
      instance.awaitStatus(each.outcome().contains("failed") ? "failed" : "completed");
      assertThat(instance.history(instance.opener()))
          .as(instance.toString())
          .isEqualTo(instance.history(instance.partner()));
    }
  }

  /** For as long as it takes both parties to fail, the chain has a verifier that reverts. */
  private void addFailed() {
    Anvil chain = network.chain();
    List<Instance> instances = open("failed", workflows.readings());
    String shield =
        members.getFirst().api().get("/workflows/" + workflows.readings()).text("shield");
    var call = Map.of("to", shield, "data", Hash.sha3String("getVerifier()").substring(0, 10));
    String verifier = "0x" + chain.call("eth_call", call, "latest").asString().substring(26);
    String code = chain.call("eth_getCode", verifier, "latest").asString();
    chain.call("anvil_setCode", verifier, REVERTING_CODE);
    for (Instance instance : instances) {
      instance.await(instance.execute(instance.opener(), "reading", 1), "failed");
      unfinished.add(new Unfinished(instance, () -> {}, List.of("failed")));
    }
    chain.call("anvil_setCode", verifier, code);
  }

  private void leaveUnstarted(Instance instance) {
    finishWithReceipt(instance, () -> approve(instance, instance.proposeOrder()), TWO_FINAL);
  }

  private void leaveAwaitingApproval(Instance instance) {
    String order = instance.proposeOrder();
    assertThat(instance.execution(instance.partner(), order).path("awaits_approval").asBoolean())
        .isTrue();
    finishWithReceipt(instance, () -> approve(instance, order), TWO_FINAL);
  }

  private void leaveAgreed(Instance instance) {
    approve(instance, instance.proposeOrder());
    finishWithReceipt(instance, () -> {}, TWO_FINAL);
  }

  private void leaveRejected(Instance instance, Member by) {
    String order = instance.proposeOrder();
    instance.reject(by, order);
    instance.await(order, "rejected");
    finishWithReceipt(
        instance,
        () -> approve(instance, instance.proposeOrder()),
        List.of("rejected", "final", "final"));
  }

  private void leaveHeldBack(Instance instance) {
    String reading = instance.execute(instance.opener(), "reading", 500);
    instance.await(reading, "agreed");
    assertThat(instance.execution(instance.opener(), reading).path("reason").asString())
        .contains("quantity < 100");
    Runnable rest =
        () -> {
          instance.agree(instance.partner(), "reading", 2);
          instance.execute(instance.opener(), "total", TOTAL);
        };
    readings.add(instance);
    unfinished.add(new Unfinished(instance, rest, THREE_FINAL));
  }

  private void leaveSigned(Instance instance) {
    String order = instance.proposeOrder();
    onceTheBrokerIsDown.add(
        () -> {
          instance.approve(order);
          assertThat(instance.execution(instance.partner(), order).path("signed_by").toString())
              .containsIgnoringCase(instance.partner().address());
          instance.await(order, "proposed");
        });
    settlingByThemselves.add(() -> instance.awaitAgreed(order));
    finishWithReceipt(instance, () -> {}, TWO_FINAL);
  }

  private void leaveProposed(Instance instance) {
    onceTheBrokerIsDown.add(
        () -> {
          instance.execute(instance.opener(), "reading", 1);
          assertThat(instance.executions(instance.partner())).isEmpty();
        });
    finishWithTotal(instance, TWO_FINAL);
  }

  private void leaveQueued(Instance instance) {
    onceTheBrokerIsDown.add(
        () -> {
          instance.queueReading(1);
          instance.queueReading(2);
          assertThat(instance.executions(instance.opener())).hasSize(2);
        });
    finishWithTotal(instance, THREE_FINAL);
  }

  private List<Instance> agreeOnReadings(String story) {
    List<Instance> instances = open(story, workflows.readings());
    for (Instance instance : instances) {
      instance.agree(instance.opener(), "reading", 1);
      finishWithTotal(instance, TWO_FINAL);
    }
    return instances;
  }

  private List<Instance> agreeAndAwaitTransactions(String story) {
    List<Instance> instances = agreeOnReadings(story);
    eventually(
        () ->
            assertThat(network.chain().call("txpool_content").path("pending"))
                .as("the accounts whose transactions wait to be mined")
                .hasSize(2));
    return instances;
  }

  private void finishWithReceipt(Instance instance, Runnable agreeOnOrder, List<String> outcome) {
    Runnable rest =
        () -> {
          agreeOnOrder.run();
          instance.execute(instance.partner(), "receipt", 9);
        };
    unfinished.add(new Unfinished(instance, rest, outcome));
  }

  private void finishWithTotal(Instance instance, List<String> outcome) {
    settlingByThemselves.add(
        () -> instance.awaitExecutions(outcome.subList(0, outcome.size() - 1)));
    Runnable rest = () -> instance.execute(instance.partner(), "total", TOTAL);
    readings.add(instance);
    unfinished.add(new Unfinished(instance, rest, outcome));
  }

  private static void approve(Instance instance, String order) {
    instance.approve(order);
    instance.awaitAgreed(order);
  }

  private void forBoth(String story, String workflowId, Consumer<Instance> leave) {
    open(story, workflowId).forEach(leave);
  }

  private List<Instance> open(String story, String workflowId) {
    return List.of(
        Instance.open(story, workflowId, members.getFirst(), members.getLast()),
        Instance.open(story, workflowId, members.getLast(), members.getFirst()));
  }
}
