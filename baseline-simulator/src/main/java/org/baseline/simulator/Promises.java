package org.baseline.simulator;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Effect;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.Instance;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.zk.field.Fr;
import tools.jackson.databind.JsonNode;

/** What the protocol promises its honest parties. Some hold at every moment, the rest at rest. */
final class Promises {
  /** What a party has told its users, since it began or was restored. */
  private static final class Told {
    final Set<Fr> delivered = new HashSet<>();
    final Set<Fr> asFinal = new HashSet<>();
    final Set<ExecutionId> accepted = new LinkedHashSet<>();

    /** What the chain had settled by the time of its restore. */
    Map<Fr, Fr> settledBeforeRestore = Map.of();
  }

  private final Simulation simulation;
  private final ProcessPromises ofFormat2;
  private final Map<Integer, Told> told = new HashMap<>();

  Promises(Simulation simulation) {
    this.simulation = simulation;
    ofFormat2 = new ProcessPromises(simulation);
  }

  void faultsHaveEnded() {
    ofFormat2.faultsHaveEnded();
  }

  List<Party> honestParties() {
    return simulation.parties.stream().filter(this::isHonest).toList();
  }

  void afterRestore(Party party) {
    var afresh = new Told();
    afresh.settledBeforeRestore = simulation.shield.finalSuccessors();
    party
        .database
        .matching(it -> it.isOpen() && isAccepted(party, it))
        .forEach(it -> afresh.accepted.add(it.id()));
    told.put(party.index, afresh);
  }

  private boolean isAccepted(Party party, Execution execution) {
    return toldBy(party).accepted.contains(execution.id()) && execution.attempt().number() > 0;
  }

  /** The party has stored what it decided. */
  void observe(Party party, Instance before, Input input, Decision.Changes changes) {
    if (!isHonest(party)) {
      return;
    }
    changes.effects().forEach(effect -> observe(party, effect));
    if (simulation.cast.isProcess()) {
      ofFormat2.observe(party, before, input, changes);
    }
  }

  private void observe(Party party, Effect effect) {
    switch (effect) {
      case Effect.PublishExecution(var execution) -> onStatus(party, execution);
      case Effect.Deliver(var execution) -> onDelivery(party, execution.transition());
      case Effect.Retract(var execution, _) -> {
        simulation.sight(Sighting.OVERTURNED_RECORD);
        toldBy(party).delivered.remove(execution.transition().next());
      }
      case Effect.Send(var to, PeerMessage.Proposal proposal) -> onDisclosure(party, to, proposal);
      case Effect.Send(var to, PeerMessage.Recap recap) ->
          onDisclosure(party, to, recap.proposal());
      default -> {}
    }
  }

  private void onStatus(Party party, Execution execution) {
    if (execution.isOpen() && execution.proposer().equals(party.terms.self())) {
      toldBy(party).accepted.add(execution.id());
    }
    if (execution.is(Phase.QUEUED) && execution.attempt().number() > 0) {
      simulation.sight(Sighting.LOST_RACE);
    }
    if (execution.is(Phase.FINAL)) {
      simulation.sight(Sighting.FINAL_STEP);
      ProvedTransition step = execution.transition();
      require(
          step.next().equals(simulation.shield.finalSuccessors().get(step.previous())),
          "no state has two final successors",
          () -> party + " calls " + nameOf(step) + " final, and the chain does not");
      require(
          toldBy(party).asFinal.add(step.next()),
          "no record is delivered as final twice",
          () -> party + " does so with " + nameOf(step));
    }
  }

  private void onDelivery(Party party, ProvedTransition step) {
    Told before = toldBy(party);
    require(
        before.delivered.add(step.next()),
        "a record is delivered once",
        () -> party + " delivers " + nameOf(step) + " again");
    require(
        before.settledBeforeRestore.getOrDefault(step.previous(), step.next()).equals(step.next()),
        "a restored party delivers nothing that the chain had overruled",
        () -> party + " delivers " + nameOf(step));
  }

  private void onDisclosure(Party party, Address to, PeerMessage.Proposal proposal) {
    require(
        proposal.disclosure() == null || takesPart(Cast.partyAt(to), proposal.step()),
        "only participants see a record",
        () -> party + " shows one to " + to);
  }

  void checkAtRest() {
    honestParties().forEach(ofFormat2::checkLedger);
    List<Party> informed = honestParties().stream().filter(this::canKnowTheChain).toList();
    informed.forEach(party -> checkHistory(party, informed.getFirst()));
    boolean allAreHonestAndInformed = informed.size() == simulation.parties.size();
    if (allAreHonestAndInformed) {
      informed.forEach(this::checkAllHasEnded);
    }
    if (simulation.cast.isProcess()) {
      ofFormat2.checkAtRest(informed, allAreHonestAndInformed);
    }
  }

  /** What a restored party has forgotten, only an honest partner that saw it can give back. */
  private boolean canKnowTheChain(Party party) {
    if (party.database.catchUpAskedAt == null) {
      return true;
    }
    List<Party> others = honestParties().stream().filter(it -> !it.equals(party)).toList();
    Stream<Integer> steps =
        Stream.concat(
            simulation.shield.steps().stream().map(ShieldModel.Step::index),
            others.stream()
                .flatMap(it -> it.database.agreedAfter(0).stream())
                .map(Execution::step));
    return steps.allMatch(
        step ->
            others.stream()
                .anyMatch(other -> takesPart(other.index, step) || !takesPart(party.index, step)));
  }

  private void checkHistory(Party party, Party reference) {
    List<Execution> history = party.database.agreedAfter(0);
    List<ShieldModel.Step> anchored = simulation.shield.steps();
    for (int i = 0; i < anchored.size(); i++) {
      ProvedTransition step = anchored.get(i).transition();
      require(
          i < history.size()
              && history.get(i).leadsTo(step.next())
              && history.get(i).is(Phase.FINAL),
          "honest parties hold the chain's history",
          () -> party + " does not have " + nameOf(step) + " as final");
      Execution held = history.get(i);
      require(
          !takesPart(party.index, held.step())
              || held.opening()
                  .map(simulation.notary::commit)
                  .equals(Optional.of(step.recordCommitment())),
          "each holds the record of every anchored step that it takes part in",
          () -> party + " lacks that of " + nameOf(step));
      Execution theirs = reference.database.agreedLeadingTo(step.next()).orElseThrow();
      require(
          held.id().equals(theirs.id())
              && held.proposer().equals(theirs.proposer())
              && (held.record().isEmpty()
                  || theirs.record().isEmpty()
                  || held.content().equals(theirs.content())),
          "honest parties hold the same records and ids",
          () -> party + " and " + reference + " differ on " + nameOf(step));
    }
  }

  private void checkAllHasEnded(Party party) {
    String promise = "among honest parties, every accepted record ends final or visibly refused";
    for (ExecutionId id : toldBy(party).accepted) {
      require(
          party
              .database
              .execution(id)
              .filter(it -> it.isAgreed() || it.reason() != null)
              .isPresent(),
          promise,
          () -> party + " has " + party.database.execution(id).map(Execution::phase));
    }
    for (Execution execution : party.database.executions.values()) {
      // An agreed step may wait for a later one that needs finality, or be held back with a reason.
      boolean mayWait =
          execution.reason() != null
              || !simulation.cast.steps().get(execution.step()).requiresFinality();
      require(
          !execution.isOpen()
              && !execution.is(Phase.ANCHORED)
              && (!execution.is(Phase.AGREED) || mayWait),
          promise,
          () -> party + " is left with one that is " + execution.phase());
    }
    List<JsonNode> records =
        party.database.agreedAfter(0).stream().flatMap(it -> it.record().stream()).toList();
    require(
        new HashSet<>(records).size() == records.size(),
        "a record is agreed once",
        () -> party + " has " + records);
  }

  private boolean isHonest(Party party) {
    return party.index != simulation.cast.liar();
  }

  private boolean takesPart(int party, int step) {
    return simulation.cast.takesPart(party, step);
  }

  private Told toldBy(Party party) {
    return told.computeIfAbsent(party.index, _ -> new Told());
  }

  private String nameOf(ProvedTransition step) {
    return simulation.notary.nameOf(step.next());
  }

  static void require(boolean holds, String promise, Supplier<String> detail) {
    if (!holds) {
      throw new Violation(promise, detail.get());
    }
  }
}
