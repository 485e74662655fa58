package org.baseline.simulator;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.PeerMessage;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.workflow.protocol.state.SignedAttempt;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.StepRecord;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A party that runs the honest rules as a front. Behind it, it keeps every signature that it is
 * sent, and uses them as no honest node would.
 */
final class Liar {
  private final Simulation simulation;
  private final Party front;
  private final Forger forger;

  /** Its own attempts, by their new state, with the signatures gathered so far and its own. */
  private final Map<Fr, Execution> attempts = new LinkedHashMap<>();

  private boolean hoarding;
  private boolean withholding;

  Liar(Simulation simulation, Party front) {
    this.simulation = simulation;
    this.front = front;
    forger = new Forger(simulation, front);
    simulation.intercept(this::takes);
    simulation.sight(Sighting.LIAR);
  }

  void lie(Dice dice) {
    switch (dice.below(8)) {
      case 0 -> withholding = !withholding;
      case 1 -> dice.oneOf(List.copyOf(attempts.values())).ifPresent(it -> replace(it, dice));
      case 2 -> dice.oneOf(abandoned()).ifPresent(this::anchor);
      case 3 -> dice.oneOf(abandoned()).ifPresent(it -> revive(it, dice));
      default -> hoardOrWithdraw();
    }
  }

  /** Its notice goes past its front, so it is not sent again after a reorg. */
  void lieInFormat2(Dice dice) {
    if (dice.below(16) > 0) {
      proposeFalsely(dice);
    } else if (simulation.shield.giveNotice(front.terms.self())) {
      simulation.tell(front + " gives notice, and tells no one");
      // It may have picked a time at which no one else reaches the chain.
      simulation.pass(ShieldModel.NOTICE_PERIOD.multipliedBy(dice.below(3)).dividedBy(2));
    }
  }

  void fallSilent() {
    simulation.intercept(letter -> letter.from() == front.index || letter.to() == front.index);
  }

  /** Its answer to a restored party comes before any honest one. */
  void recapForksTo(Party restored) {
    for (Execution fork : abandoned()) {
      simulation.tell(front + " recaps a fork to " + restored, Sighting.FORK_RECAPPED);
      Address to = restored.terms.self();
      deliver(restored, new PeerMessage.Opened(front.terms.charter()));
      front.database.agreedAfter(0).stream()
          .filter(agreed -> agreed.position() < fork.position())
          .forEach(agreed -> deliver(restored, recapOf(agreed, to)));
      deliver(restored, recapOf(fork, to));
    }
  }

  /**
   * It proposes, keeps the countersignatures from its front, and withdraws once it has them all.
   */
  private void hoardOrWithdraw() {
    Optional<Execution> signed =
        abandoned().stream()
            .filter(it -> front.database.execution(it.id()).filter(Execution::isOpen).isPresent())
            .findFirst();
    hoarding = signed.isEmpty();
    if (signed.isPresent()) {
      front.take(new Input.Reject(signed.get().id(), "a change of mind"));
    }
    if (front.database.matching(it -> it.isOpen() && isOwn(it)).isEmpty()) {
      for (int step : front.terms.order().after(front.instance().state().lastStep())) {
        int serial = simulation.nextSerial();
        JsonNode record = Notary.record(serial, serial);
        front.take(
            new Input.Execute(simulation.newId(), step, record, simulation.newLease(), null));
      }
      front.prove();
    }
  }

  /**
   * Sends a later attempt under the same id: junk at position 0, or a sound one, which may reuse
   * the record and its salt.
   */
  private void replace(Execution signed, Dice dice) {
    simulation.tell(front + " replaces an attempt", Sighting.REPLACED_ATTEMPT);
    int serial = simulation.nextSerial();
    StepRecord opening =
        dice.below(3) == 0
            ? signed.opening().orElseThrow()
            : forger.opening(signed.step(), Notary.record(serial, serial), Duration.ZERO);
    if (!simulation.cast.isProcess()) {
      // There the date is in no commitment.
      opening =
          new StepRecord(opening.record(), opening.salt(), simulation.tick(), "" + serial, null);
    }
    Forger.Flaw flaw = dice.below(2) == 0 ? Forger.Flaw.SIZE : Forger.Flaw.NONE;
    int position = dice.below(2) == 0 ? 0 : front.instance().state().position() + 1;
    propose(forger.proposal(signed.id(), signed.step(), opening, flaw, position));
  }

  /** Any step in which it takes part, whoever's it is and whatever came before. */
  private void proposeFalsely(Dice dice) {
    List<Integer> next = front.terms.order().after(front.instance().state().lastStep());
    int step =
        dice.oneOf(next)
            .filter(_ -> dice.below(4) > 0)
            .orElseGet(() -> dice.below(simulation.cast.steps().size()));
    if (!simulation.cast.takesPart(front.index, step)) {
      return;
    }
    int serial = simulation.nextSerial();
    ObjectNode record = Notary.record(serial, serial);
    Duration age = Duration.ZERO;
    Forger.Flaw flaw = Forger.Flaw.NONE;
    switch (dice.below(6)) {
      case 0 -> age = Duration.ofSeconds(290 + dice.below(60));
      case 1 -> record.put("order", "PO-2");
      case 2 ->
          dice.oneOf(front.database.matching(it -> it.isAgreed() && isOwn(it)))
              .flatMap(Execution::record)
              .ifPresent(used -> record.set("ref", used.path("ref")));
      default -> flaw = dice.oneOf(List.of(Forger.Flaw.values())).orElseThrow();
    }
    simulation.tell(
        "%s forges step %d of %s, %d s old, with flaw %s"
            .formatted(front, step, record, age.toSeconds(), flaw),
        Sighting.FORGED_PROPOSAL);
    propose(forger.proposal(simulation.newId(), step, forger.opening(step, record, age), flaw));
  }

  private void propose(Execution forged) {
    remember(forged);
    victims().forEach(victim -> send(victim, proposalOf(forged, victim.terms.self())));
  }

  /** In format 2 the steps before it go along as plain states. */
  private void anchor(Execution withdrawn) {
    var run = new ArrayList<ShieldModel.Step>();
    if (simulation.cast.isProcess()) {
      front.database.agreedAfter(0).stream()
          .filter(agreed -> agreed.position() < withdrawn.position())
          .forEach(it -> run.add(new ShieldModel.Step(it.step(), it.transition(), List.of())));
    }
    run.add(ShieldModel.Step.of(withdrawn));
    if (simulation.shield.push(run)) {
      simulation.tell(front + " anchors a step that it withdrew", Sighting.WITHDRAWN_STEP_ANCHORED);
      if (simulation.shield.notice().isPresent()) {
        simulation.sight(Sighting.WITHDRAWN_STEP_ANCHORED_UNDER_NOTICE);
      }
      front.database.signed.add(SignedAttempt.of(withdrawn, null));
    }
  }

  /** Tells one party that an abandoned attempt stands, by any of the ways that there are. */
  private void revive(Execution fork, Dice dice) {
    Party victim = dice.oneOf(victims()).orElseThrow();
    Address to = victim.terms.self();
    simulation.tell(front + " tells " + victim + " that a fork stands", Sighting.FORK_RECAPPED);
    if (dice.below(2) == 0) {
      send(victim, recapOf(fork, to));
    } else {
      send(victim, proposalOf(fork, to));
      send(victim, new PeerMessage.Agreement(fork.attemptId(), fork.signatures(), null));
    }
  }

  private boolean takes(Simulation.Letter letter) {
    if (letter.to() == front.index
        && letter.message() instanceof PeerMessage.Countersignature yes) {
      front
          .database
          .execution(yes.attempt().executionId())
          .filter(ours -> ours.is(Phase.PROPOSED))
          .ifPresent(this::remember);
      var signature = new Signature(Cast.addressOf(letter.from()), yes.signature());
      attempts.replaceAll(
          (_, it) ->
              signature.equals(simulation.notary.sign(signature.party(), it.transition()))
                  ? it.signedBy(signature)
                  : it);
      return hoarding;
    }
    boolean withheld =
        withholding
            && letter.from() == front.index
            && letter.message() instanceof PeerMessage.Agreement;
    if (withheld) {
      simulation.tell(front + " withholds an agreement", Sighting.WITHHELD_AGREEMENT);
    }
    return withheld;
  }

  private void remember(Execution own) {
    attempts.putIfAbsent(
        own.transition().next(),
        own.signedBy(simulation.notary.sign(front.terms.self(), own.transition())));
  }

  /** Those that all have signed, and that are not in its own history. */
  private List<Execution> abandoned() {
    return attempts.values().stream()
        .filter(it -> simulation.notary.isSignedByAll(it.transition(), it.signatures()))
        .filter(it -> front.database.agreedLeadingTo(it.transition().next()).isEmpty())
        .toList();
  }

  private boolean isOwn(Execution execution) {
    return execution.proposer().equals(front.terms.self());
  }

  private List<Party> victims() {
    return simulation.promises().honestParties();
  }

  private PeerMessage.Proposal proposalOf(Execution execution, Address to) {
    return PeerMessage.Proposal.to(to, execution, front.terms);
  }

  private PeerMessage recapOf(Execution execution, Address to) {
    return new PeerMessage.Recap(
        execution.proposer(), proposalOf(execution, to), execution.signatures());
  }

  private void send(Party victim, PeerMessage message) {
    simulation.send(front.index, victim.index, message);
  }

  private void deliver(Party victim, PeerMessage message) {
    simulation.deliver(new Simulation.Letter(front.index, victim.index, message));
  }
}
