package org.baseline.simulator;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import org.baseline.workflow.protocol.state.Attempt;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Content;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.ProcessState;
import org.baseline.zk.step.Move;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepRecord;
import tools.jackson.databind.JsonNode;

/**
 * Makes a party's proposals past its own checks. It can prove anything, as one who made the keys
 * alone could, so only the other parties' checks stand in its way.
 */
record Forger(Simulation simulation, Party front) {
  /** What a proposal of format 2 misstates. */
  enum Flaw {
    NONE,
    /** The state names another proposer. */
    STAMP,
    TRAIL,
    /** It names the other circuit of its step, which is sound unless the first was signed. */
    SIZE,
    /** It names a circuit of another step. */
    CIRCUIT,
    /** The ledger is under a salt that no one else knows. */
    LEDGER
  }

  /** A record, dated this long ago, with a fresh salt and the ledger that follows from it. */
  StepRecord opening(int step, JsonNode record, Duration age) {
    var latest = new HashMap<Integer, StepRecord>();
    for (int read : front.terms.steps().get(step).reads()) {
      front
          .database
          .latestAgreed(read)
          .flatMap(Execution::opening)
          .ifPresent(opening -> latest.put(read, opening));
    }
    Instant time = simulation.tick().minus(age);
    var past = new Past(front.instance().state(), latest, front.database.usedRecords());
    String businessId = record.path(businessIdField(step)).asString();
    JsonNode ledger = simulation.notary.judge(step, record, past).ledger();
    return new StepRecord(record, Fr.of(simulation.nextSerial()), time, businessId, ledger);
  }

  private String businessIdField(int step) {
    Cast cast = simulation.cast;
    if (!cast.isProcess()) {
      return "serial";
    }
    return cast.flows().get(step).unique() ? "ref" : "order";
  }

  Execution proposal(ExecutionId id, int step, StepRecord opening, Flaw flaw) {
    return proposal(id, step, opening, flaw, front.instance().state().position() + 1);
  }

  Execution proposal(ExecutionId id, int step, StepRecord opening, Flaw flaw, int position) {
    Notary notary = simulation.notary;
    State before = front.instance().state();
    var move =
        new Move(
            step,
            notary.hash(before),
            notary.commit(opening),
            opening.time(),
            before instanceof ProcessState ? stamp(id, before, flaw) : Fr.ZERO,
            notary.commitLedger(step, flaw == Flaw.LEDGER ? resalted(opening) : opening, before));
    Fr next = notary.hash(before.after(move));
    var transition =
        new ProvedTransition(
            simulation.nextSerial(),
            position,
            opening.time(),
            move.record(),
            move.previous(),
            next,
            before.signersDigest(),
            notary.prove(next),
            false,
            before instanceof ProcessState state ? processPart(state, move, flaw) : null);
    return Execution.queued(
            id, front.terms.instanceId(), step, front.terms.self(), simulation.now())
        .carrying(new Content(opening.record(), opening.businessId()).withLedger(opening.ledger()))
        .proposed(Attempt.of(transition, opening.salt(), Attempt.Approval.NOT_NEEDED));
  }

  private Fr stamp(ExecutionId id, State before, Flaw flaw) {
    Casting casting = requireNonNull(front.terms.charter().casting());
    int proposer = (front.index + (flaw == Flaw.STAMP ? 1 : 0)) % simulation.cast.parties();
    return casting.stamp(before.position() + 1, Cast.addressOf(proposer), id, false);
  }

  private static ProvedTransition.ProcessPart processPart(
      ProcessState before, Move move, Flaw flaw) {
    List<Integer> circuits = Notary.circuitsOf(move.step() + (flaw == Flaw.CIRCUIT ? 1 : 0));
    return new ProvedTransition.ProcessPart(
        flaw == Flaw.SIZE ? circuits.getLast() : circuits.getFirst(),
        flaw == Flaw.TRAIL ? move.record() : before.trail(),
        move.stamp(),
        move.ledger());
  }

  private StepRecord resalted(StepRecord opening) {
    return new StepRecord(
        opening.record(),
        Fr.of(simulation.nextSerial()),
        opening.time(),
        opening.businessId(),
        opening.ledger());
  }
}
