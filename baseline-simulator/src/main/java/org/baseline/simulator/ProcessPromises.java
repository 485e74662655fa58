package org.baseline.simulator;

import static java.util.Objects.requireNonNull;
import static org.baseline.simulator.Promises.require;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Effect;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Instance;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.SignedAttempt;
import org.baseline.workflow.protocol.state.Termination;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.ProcessState;
import org.baseline.zk.step.StepRecord;
import org.baseline.zk.step.Succession;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What format 2 promises besides. It is judged from the cast and the records, and not by the rules
 * that are on trial.
 */
final class ProcessPromises {
  private static final Duration OLDEST = Duration.ofMinutes(5);

  /** Each decision takes a millisecond, so this is enough for anyone to reach the chain. */
  private static final Duration TIME_TO_ANCHOR = Duration.ofSeconds(5);

  private record Arrival(int party, Fr state) {}

  private final Simulation simulation;
  private final Cast cast;
  private final Map<Arrival, Instant> firstArrivals = new HashMap<>();
  private @Nullable Instant calmSince;

  ProcessPromises(Simulation simulation) {
    this.simulation = simulation;
    this.cast = simulation.cast;
  }

  /** From now on all honest parties are up, and nothing is lost. */
  void faultsHaveEnded() {
    calmSince = simulation.now();
  }

  /** The decision of an honest party has been stored. */
  void observe(Party party, Instance before, Input input, Decision.Changes changes) {
    if (input instanceof Input.FromPartner(_, PeerMessage.Proposal proposal, var arrivedAt)) {
      firstArrivals.merge(
          new Arrival(party.index, proposal.transition().next()),
          arrivedAt,
          (one, other) -> one.isBefore(other) ? one : other);
    }
    for (SignedAttempt signed : changes.signed()) {
      if (signed.toldBy() == null && !changes.overturned().contains(signed.executionId())) {
        require(
            before.termination() == null || changes.instance().termination() == null,
            "no honest party signs under notice",
            () -> signs(party, signed));
        checkSigned(party, signed);
      }
    }
    changes.effects().forEach(effect -> observe(party, before, effect));
  }

  private void observe(Party party, Instance before, Effect effect) {
    switch (effect) {
      case Effect.Deliver(var execution) -> onDelivery(party, before, execution);
      case Effect.Retract(var execution, _) -> onLoss(party, execution);
      case Effect.Send(_, PeerMessage.Stale _) -> simulation.sight(Sighting.STALE_PROPOSAL);
      case Effect.PublishExecution(var execution) -> {
        if (String.valueOf(execution.reason()).contains("has already used")) {
          simulation.sight(Sighting.KEY_USED_TWICE);
        }
      }
      case Effect.PublishInstance(var status) -> {
        switch (status) {
          case OVERDUE -> simulation.sight(Sighting.OVERDUE_INSTANCE);
          case CANCELLED -> simulation.sight(Sighting.CANCELLED_INSTANCE);
          case TERMINATED -> simulation.sight(Sighting.TERMINATED_INSTANCE);
          default -> {}
        }
        require(
            before.status() != InstanceStatus.TERMINATED,
            "a terminated instance stays so",
            () -> party + " makes it " + status);
      }
      default -> {}
    }
  }

  private void checkSigned(Party party, SignedAttempt signed) {
    ProvedTransition transition = signed.transition();
    var before = (ProcessState) simulation.notary.stateOf(transition.previous());
    StepFlow flow = cast.flows().get(signed.step());
    require(
        flow.by().contains(Cast.partyAt(signed.proposer())),
        "no honest party signs a step from a wrong role",
        () -> signs(party, signed));
    require(
        flow.after().contains(before.lastStep()),
        "no honest party signs a step along a wrong edge",
        () -> signs(party, signed));
    Instant arrivedAt = firstArrivals.get(new Arrival(party.index, transition.next()));
    require(
        signed.proposer().equals(party.terms.self())
            || !transition.proposedAt().plus(OLDEST).isBefore(requireNonNull(arrivedAt)),
        "no honest party signs a step with a stale date",
        () -> signs(party, signed));
    ProvedTransition.ProcessPart part = requireNonNull(transition.process());
    Fr stamp =
        requireNonNull(party.terms.charter().casting())
            .stamp(
                before.position() + 1,
                signed.proposer(),
                signed.executionId(),
                transition.holdsFinality());
    require(
        part.stamp().equals(stamp)
            && part.trail().equals(before.trail())
            && Notary.circuitsOf(signed.step()).contains(part.circuit()),
        "no honest party signs a false stamp, trail or circuit",
        () -> signs(party, signed));
    JsonNode record = signed.content().record();
    if (record != null) {
      List<Execution> earlier =
          party.database.agreedAfter(0).subList(0, before.position()).stream()
              .filter(each -> each.record().isPresent())
              .toList();
      checkKeys(party, signed, record, earlier);
      long total = totalOf(earlier) + record.path("number").longValue();
      var opening =
          new StepRecord(
              record,
              requireNonNull(signed.salt()),
              transition.proposedAt(),
              null,
              Notary.ledger(total));
      require(
          part.ledger().equals(simulation.notary.commitLedger(signed.step(), opening, before)),
          "no honest party signs a ledger that it cannot open",
          () -> signs(party, signed));
    }
  }

  private void checkKeys(
      Party party, SignedAttempt signed, JsonNode record, List<Execution> earlier) {
    require(
        earlier.stream().allMatch(each -> hasSame("order", each, record)),
        "no honest party signs a record with the key of another instance",
        () -> signs(party, signed));
    boolean isUsedHere =
        cast.flows().get(signed.step()).unique()
            && earlier.stream()
                .filter(each -> each.step() == signed.step())
                .filter(each -> each.proposer().equals(signed.proposer()))
                .anyMatch(each -> hasSame("ref", each, record));
    require(
        !isUsedHere
            && Collections.disjoint(signed.content().claims(), party.database.claimedElsewhere),
        "no honest party signs a key that was used",
        () -> signs(party, signed));
  }

  private void onDelivery(Party party, Instance before, Execution execution) {
    Termination termination = before.termination();
    require(
        termination == null
            || termination.lastHead() == null
            || simulation.shield.leaves().containsKey(execution.transition().next()),
        "a party that knows the last head delivers only what leads to it",
        () -> party + " delivers " + simulation.notary.nameOf(execution.transition().next()));
  }

  private void onLoss(Party party, Execution lost) {
    ProvedTransition step = lost.transition();
    Optional<Instant> endsAt = simulation.shield.notice().map(notice -> notice.endsAt());
    if (endsAt.isEmpty() || !step.previous().equals(simulation.shield.head())) {
      return;
    }
    simulation.sight(Sighting.STEP_FROZEN_OUT);
    Instant lastChance = endsAt.get().minus(TIME_TO_ANCHOR);
    boolean couldLand =
        calmSince != null
            && calmSince.isBefore(lastChance)
            && requireNonNull(lost.settlement().agreedAt()).isBefore(lastChance)
            && simulation.notary.isSignedByAll(step, lost.signatures())
            && !step.holdsFinality();
    require(
        !couldLand,
        "a party that is up during the notice loses no step that could land",
        () -> party + " loses " + simulation.notary.nameOf(step.next()));
  }

  /** Of the honest parties that can know the chain. */
  void checkAtRest(List<Party> informed, boolean allAreHonestAndInformed) {
    // Nothing answers the news of an instance, so a party may never hear of one that has no step.
    List<Party> parties = informed.stream().filter(it -> it.database.instance != null).toList();
    for (Party party : parties) {
      checkNotice(party);
      InstanceStatus status = party.instance().status();
      require(
          statusesDue(party).contains(status),
          "an instance's status follows from its history and the time",
          () -> party + " has it as " + status);
      require(
          !allAreHonestAndInformed
              || party.instance().state().equals(parties.getFirst().instance().state()),
          "honest parties end with the same history",
          () -> party + " and " + parties.getFirst() + " differ");
    }
  }

  void checkLedger(Party party) {
    List<Execution> history = party.database.agreedAfter(0);
    for (Execution each : history) {
      if (cast.addsToLedger(each.step()) && each.record().isPresent()) {
        JsonNode due = Notary.ledger(totalOf(history.subList(0, each.position())));
        require(
            due.equals(each.content().ledger()),
            "each party's ledger is the sum of its records",
            () -> party + " has " + each.content().ledger() + " for " + due);
      }
    }
  }

  private void checkNotice(Party party) {
    boolean hasNotice = simulation.shield.notice().isPresent();
    require(
        hasNotice || !party.database.hasLeft,
        "a party that terminates an instance has its way",
        () -> "the Shield has no notice, though " + party + " has left");
    require(
        !hasNotice
            || (party.instance().status().hasEnded()
                && simulation.notary.hash(party.instance().state()).equals(simulation.shield.head())
                && party.database.matching(Execution::isOpen).isEmpty()),
        "after a notice every honest party ends at the frozen head",
        () -> party + " is " + party.instance().status());
  }

  private List<InstanceStatus> statusesDue(Party party) {
    int last = party.instance().state().lastStep();
    Flow.Ending ending = last == Succession.START ? null : cast.flows().get(last).ends();
    boolean isHead =
        simulation.notary.hash(party.instance().state()).equals(simulation.shield.head());
    if (ending != null && isHead) {
      return List.of(InstanceStatus.valueOf(ending.name()));
    }
    if (simulation.shield.notice().isPresent()) {
      return List.of(InstanceStatus.TERMINATED);
    }
    if (last == Succession.START) {
      return List.of(InstanceStatus.INIT, InstanceStatus.RUNNING);
    }
    Duration waited = Duration.between(party.instance().clock(), simulation.now());
    boolean isLate =
        cast.flows().stream()
            .filter(flow -> flow.after().contains(last))
            .anyMatch(flow -> flow.within() != null && flow.within().compareTo(waited) <= 0);
    return List.of(isLate ? InstanceStatus.OVERDUE : InstanceStatus.RUNNING);
  }

  private long totalOf(List<Execution> history) {
    return history.stream()
        .filter(each -> cast.addsToLedger(each.step()))
        .flatMap(each -> each.record().stream())
        .mapToLong(record -> record.path("number").longValue())
        .sum();
  }

  private static boolean hasSame(String field, Execution one, JsonNode other) {
    return one.record().orElseThrow().path(field).equals(other.path(field));
  }

  private String signs(Party party, SignedAttempt signed) {
    return party + " signs " + simulation.notary.nameOf(signed.transition().next());
  }
}
