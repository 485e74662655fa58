package org.baseline.simulator;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.baseline.workflow.protocol.Cryptography;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Effect;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.InstanceView;
import org.baseline.workflow.protocol.Protocol;
import org.baseline.workflow.protocol.ProvingInput;
import org.baseline.workflow.protocol.Terms;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Instance;
import org.baseline.workflow.protocol.state.SeenLeaf;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/** A node in small: it loads, decides with the real rules, stores, and carries out the effects. */
final class Party {
  private static final Duration PATIENCE_FOR_EARLIER_STEP = Duration.ofHours(1);

  final int index;
  final Terms terms;

  /** What is under way in memory, and is lost in a crash. */
  final List<ProvingInput> proofsUnderWay = new ArrayList<>();

  final List<Effect.FetchFiles> fetches = new ArrayList<>();

  Database database = new Database();

  private final Simulation simulation;
  private final Cryptography cryptography;
  private Input.@Nullable ShieldRead readUnderWay;

  /** What its broker keeps for it while it is down. */
  private final List<Input> inbox = new ArrayList<>();

  private boolean isDown;

  Party(Simulation simulation, int index, Terms terms) {
    this.simulation = simulation;
    this.index = index;
    this.terms = terms;
    this.cryptography = simulation.notary.of(terms.self());
  }

  Instance instance() {
    return database.instance == null
        ? Instance.opened(simulation.notary.stateOf(Fr.ZERO))
        : database.instance;
  }

  Decision take(Input input) {
    Decision decision = decide(input);
    simulation.note(this, input, decision);
    if (decision instanceof Decision.Changes changes) {
      Instance before = instance();
      if (database.instance == null && database.notice.isPresent()) {
        database.shieldReads.add(List.of());
      }
      database.store(changes);
      database.hasLeft |= input instanceof Input.Terminate;
      simulation.promises().observe(this, before, input, changes);
      changes.effects().forEach(this::carryOut);
    }
    return decision;
  }

  private Decision decide(Input input) {
    if (database.instance == null && !introduces(input)) {
      return new Decision.Early("the instance has not arrived");
    }
    List<Execution> live = database.matching(each -> each.isLive(terms.parties().size()));
    var view = new InstanceView(terms, instance(), live, database, cryptography);
    return Protocol.decide(view, input, simulation.tick());
  }

  /** Roles are the opener's to give. After a restore, any party may recall what it gave. */
  private boolean introduces(Input input) {
    if (input instanceof Input.FromPartner(var sender, var message, _)) {
      return message.introduction().isPresent()
          && (!simulation.cast.isProcess()
              || Cast.partyAt(sender) == Cast.OPENER
              || database.catchUpAskedAt != null);
    }
    return input instanceof Input.Open;
  }

  private void carryOut(Effect effect) {
    switch (effect) {
      case Effect.Send(var to, var message) -> simulation.send(index, Cast.partyAt(to), message);
      case Effect.Prove(var input) -> proofsUnderWay.add(input);
      case Effect.FetchFiles fetch -> fetches.add(fetch);
      case Effect.ReadShield _ -> database.shieldReads.add(List.of());
      case Effect.Anchor(var steps) ->
          database.anchorRequests.add(
              new Database.AnchorRequest(
                  steps.getLast().id(),
                  steps.stream().map(ShieldModel.Step::of).toList(),
                  simulation.now()));
      case Effect.GiveNotice _ -> database.wantsNotice = true;
      case Effect.PublishExecution _, Effect.PublishInstance _ -> {}
      case Effect.Deliver _, Effect.Retract _ -> {}
    }
  }

  void receive(Input message) {
    if (isDown) {
      inbox.add(message);
    } else if (take(message) instanceof Decision.Early && !database.held.contains(message)) {
      database.held.add(message);
    }
  }

  boolean isUp() {
    return !isDown;
  }

  void goDown() {
    simulation.tell(this + " goes down", Sighting.OUTAGE);
    crash();
    isDown = true;
  }

  void comeUp() {
    if (isDown) {
      simulation.tell(this + " comes up");
      isDown = false;
      inbox.forEach(this::receive);
      inbox.clear();
    }
  }

  /**
   * Each of the methods from here on does one piece of background work, and says if there was any.
   */
  boolean retryHeld() {
    List<Input> held = List.copyOf(database.held);
    database.held.clear();
    held.forEach(this::receive);
    return database.held.size() < held.size();
  }

  boolean prove() {
    if (!proofsUnderWay.isEmpty()) {
      ProvingInput input = proofsUnderWay.removeFirst();
      take(simulation.notary.prove(input));
      return true;
    }
    return takeLease();
  }

  boolean takeLease() {
    if (!isDue(instance().queue().proveAt())) {
      return false;
    }
    take(simulation.newLease());
    return true;
  }

  boolean wake() {
    if (!isDue(timer())) {
      return false;
    }
    take(new Input.Timer());
    return true;
  }

  /** The head is read at one moment and used at a later one, as it is outside the lock. */
  boolean followChain() {
    if (readUnderWay != null) {
      Input read = readUnderWay;
      readUnderWay = null;
      database.shieldReads.removeFirst();
      take(read);
      return true;
    }
    boolean copied = copyLeaves();
    copied |= copyNotice();
    if (!database.shieldReads.isEmpty()) {
      readUnderWay =
          new Input.ShieldRead(
              simulation.shield.head(),
              simulation.tick(),
              database.shieldReads.getFirst(),
              simulation.shield.standing());
    }
    return copied || readUnderWay != null;
  }

  private boolean copyNotice() {
    if (database.notice.equals(simulation.shield.notice())) {
      return false;
    }
    database.notice = simulation.shield.notice();
    if (database.instance != null) {
      database.shieldReads.add(List.of());
    }
    return true;
  }

  private boolean copyLeaves() {
    Map<Fr, SeenLeaf> before = database.leaves;
    Map<Fr, SeenLeaf> after = simulation.shield.leaves();
    if (before.equals(after)) {
      return false;
    }
    database.leaves = after;
    List<Fr> changed =
        Stream.concat(before.keySet().stream(), after.keySet().stream())
            .distinct()
            .filter(state -> !Objects.equals(before.get(state), after.get(state)))
            .filter(database::knows)
            .toList();
    if (!changed.isEmpty()) {
      database.shieldReads.add(changed);
    }
    return true;
  }

  /** As the chain connector does: it sends what is missing, and gives up only on a settled head. */
  boolean anchor() {
    ShieldModel shield = simulation.shield;
    if (database.wantsNotice && shield.giveNotice(terms.self())) {
      simulation.tell("the Shield takes the notice of " + this);
      return true;
    }
    for (Database.AnchorRequest request : List.copyOf(database.anchorRequests)) {
      SeenLeaf leaf = shield.leaves().get(request.steps().getLast().transition().next());
      List<ShieldModel.Step> missing = shield.afterHead(request.steps());
      if (leaf != null) {
        if (leaf.isFinal()) {
          database.anchorRequests.remove(request);
        }
      } else if (shield.isFrozen()) {
        return shield.isOver() && giveUp(request, "the period of notice has ended");
      } else if (!missing.isEmpty()) {
        if (missing.stream().limit(missing.size() - 1L).anyMatch(this::isSkippable)) {
          simulation.sight(Sighting.SKIPPED_STEP);
        }
        return shield.push(missing) || giveUp(request, "the Shield refused it");
      } else if (shield.isSettled()
          && (shield
                  .finalSuccessors()
                  .containsKey(request.steps().getFirst().transition().previous())
              || isDue(request.madeAt().plus(PATIENCE_FOR_EARLIER_STEP)))) {
        return giveUp(request, "the Shield has another successor");
      }
    }
    return false;
  }

  private boolean isSkippable(ShieldModel.Step step) {
    return simulation.cast.isProcess() && !terms.steps().get(step.index()).requiresFinality();
  }

  private boolean giveUp(Database.AnchorRequest request, String reason) {
    database.anchorRequests.remove(request);
    take(new Input.AnchorRefused(request.id(), reason));
    return true;
  }

  void crash() {
    proofsUnderWay.clear();
    readUnderWay = null;
  }

  /** When time alone will next give it something to do. */
  Optional<Instant> nextAlarm() {
    return Stream.of(
            Stream.ofNullable(timer()),
            Stream.ofNullable(instance().queue().proveAt()),
            database.anchorRequests.stream().map(it -> it.madeAt().plus(PATIENCE_FOR_EARLIER_STEP)))
        .flatMap(Function.identity())
        .min(Comparator.naturalOrder());
  }

  private @Nullable Instant timer() {
    Instant first = earlier(instance().reminder().dueAt(), instance().wakeAt());
    for (Execution execution : database.executions.values()) {
      first = earlier(first, execution.settlement().anchorDueAt());
    }
    return first;
  }

  private static @Nullable Instant earlier(@Nullable Instant one, @Nullable Instant other) {
    return one == null || (other != null && other.isBefore(one)) ? other : one;
  }

  private boolean isDue(@Nullable Instant time) {
    return time != null && !time.isAfter(simulation.now());
  }

  @Override
  public String toString() {
    return Cast.nameOf(index);
  }
}
