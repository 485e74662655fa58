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
import org.baseline.zk.step.InstanceState;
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

  Party(Simulation simulation, int index, Terms terms) {
    this.simulation = simulation;
    this.index = index;
    this.terms = terms;
    this.cryptography = simulation.notary.of(terms.self());
  }

  Instance instance() {
    return database.instance == null
        ? Instance.opened(InstanceState.initial(Fr.ONE, Fr.ONE, terms.steps().size()))
        : database.instance;
  }

  Decision take(Input input) {
    Decision decision = decide(input);
    simulation.note(this, input, decision);
    if (decision instanceof Decision.Changes changes) {
      database.store(changes);
      changes.effects().forEach(this::carryOut);
    }
    return decision;
  }

  private Decision decide(Input input) {
    boolean introduces =
        input instanceof Input.Open
            || (input instanceof Input.FromPartner(_, var it, _) && it.introduction().isPresent());
    if (database.instance == null && !introduces) {
      return new Decision.Early("the instance has not arrived");
    }
    List<Execution> live = database.matching(each -> each.isLive(terms.parties().size()));
    var view = new InstanceView(terms, instance(), live, database, cryptography);
    return Protocol.decide(view, input, simulation.tick());
  }

  private void carryOut(Effect effect) {
    simulation.promises().observe(this, effect);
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
      case Effect.PublishExecution _, Effect.PublishInstance _ -> {}
      case Effect.Deliver _, Effect.Retract _, Effect.GiveNotice _ -> {}
    }
  }

  void receive(Input message) {
    if (take(message) instanceof Decision.Early && !database.held.contains(message)) {
      database.held.add(message);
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
    if (!database.shieldReads.isEmpty()) {
      readUnderWay =
          new Input.ShieldRead(
              simulation.shield.head(), simulation.tick(), database.shieldReads.getFirst(), null);
    }
    return copied || readUnderWay != null;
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
    for (Database.AnchorRequest request : List.copyOf(database.anchorRequests)) {
      SeenLeaf leaf = shield.leaves().get(request.steps().getLast().transition().next());
      List<ShieldModel.Step> missing =
          request.steps().stream()
              .dropWhile(step -> !step.transition().previous().equals(shield.head()))
              .toList();
      if (leaf != null) {
        if (leaf.isFinal()) {
          database.anchorRequests.remove(request);
        }
      } else if (!missing.isEmpty()) {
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
    Instant first = instance().reminder().dueAt();
    for (Execution execution : database.executions.values()) {
      Instant due = execution.settlement().anchorDueAt();
      if (due != null && (first == null || due.isBefore(first))) {
        first = due;
      }
    }
    return first;
  }

  private boolean isDue(@Nullable Instant time) {
    return time != null && !time.isAfter(simulation.now());
  }

  @Override
  public String toString() {
    return Cast.nameOf(index);
  }
}
