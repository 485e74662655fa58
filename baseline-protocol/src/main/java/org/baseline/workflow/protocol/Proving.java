package org.baseline.workflow.protocol;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Attempt;
import org.baseline.workflow.protocol.state.Content;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Lease;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Queue;
import org.baseline.workflow.protocol.state.Recovery;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.ProcessState;
import org.baseline.zk.step.Move;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepRecord;
import org.jspecify.annotations.Nullable;

/**
 * From the queue to a proposal. Proving is slow and holds no lock, so a worker takes a lease on the
 * oldest record, and its proof counts only if the instance has not moved meanwhile.
 */
record Proving(WorkingCopy copy) {
  /** A worker that does not renew its lease within this time is taken for dead. */
  private static final Duration LEASE = Duration.ofSeconds(15);

  private static final int MOST_FAILURES = 8;

  void lease(Input.TakeLease request) {
    Lease expired = queue().lease();
    if (expired != null && isProvable()) {
      // It counts as a failure, since the record itself may be what ends the worker.
      retryLater(new Input.ProofFailed(expired.token(), "each worker that tried it has died"));
    }
    if (!isProvable() || !new ChainFollowing(copy).isCurrent()) {
      return;
    }
    for (Execution queued : copy.open(Phase.QUEUED)) {
      Execution revised =
          copy.lookups()
              .revisionOf(queued.id())
              .map(record -> new Submissions(copy).revised(queued, record))
              .orElse(queued);
      try {
        new StepChecks(copy).requireAbleToGoOn();
        begin(revised, request, false);
        return;
      } catch (Refusal refusal) {
        copy.publish(revised.rejected(refusal.reason()));
      }
    }
  }

  /** Refuses a record that cannot be the next step. */
  void begin(Execution queued, Input.TakeLease request, boolean callerWaits) {
    var checks = new StepChecks(copy);
    Instant time = checks.dateFrom(copy.now());
    StepChecks.Findings findings = checks.requireRules(queued, time);
    new RecordFiles(copy).requireHeld(queued);
    var record =
        new StepRecord(
            queued.record().orElseThrow(),
            request.salt(),
            time,
            queued.content().businessId(),
            findings.judgement().ledger());
    Fr stamp = checks.stampOf(copy.state(), copy.self(), queued.id(), findings.holdsFinality());
    copy.put(queued);
    Instant until = copy.now().plus(LEASE);
    copy.set(queue().leased(new Lease(request.token(), queued.id(), until, callerWaits)));
    copy.emit(
        new Effect.Prove(
            new ProvingInput(
                request.token(),
                queued.step(),
                findings.past(),
                record,
                stamp,
                findings.holdsFinality())));
  }

  void renew(Lease.Token token) {
    held(token)
        .ifPresent(lease -> copy.set(queue().leased(lease.extendedTo(copy.now().plus(LEASE)))));
  }

  void propose(Input.Proved proved) {
    ProvingInput input = proved.input();
    if (new Staleness(copy).isStale(input.record().time(), copy.now())) {
      // It would be sent back, and a prover that is always this slow would never stop.
      retryLater(new Input.ProofFailed(input.token(), "the proof took more than five minutes"));
      return;
    }
    Optional<Lease> lease = held(input.token());
    Optional<Execution> queued = lease.flatMap(this::release);
    if (queued.isEmpty()) {
      return;
    }
    copy.set(queue().failed(0));
    if (!input.past().state().equals(copy.state()) || !copy.open(Phase.PROPOSED).isEmpty()) {
      if (lease.orElseThrow().callerWaits()) {
        copy.forget(queued.get());
      }
      return;
    }
    var attempt =
        Attempt.of(
            transitionOf(proved, queued.get().attempt().number() + 1),
            input.record().salt(),
            Attempt.Approval.NOT_NEEDED);
    Content judged = queued.get().content().withLedger(input.record().ledger());
    Execution proposed = copy.publish(queued.get().carrying(judged).proposed(attempt));
    copy.set(queue().waitedOnBy(List.of()));
    copy.sendToAll(party -> PeerMessage.Proposal.to(party, proposed, copy.terms()));
  }

  void retryLater(Input.ProofFailed failure) {
    Optional<Lease> lease = held(failure.token());
    Optional<Execution> queued = lease.flatMap(this::release);
    if (queued.isEmpty()) {
      return;
    }
    int failures = queue().failures() + 1;
    if (lease.orElseThrow().callerWaits()) {
      // Its caller got no proof, and may send the record again.
      copy.forget(queued.get());
    } else if (failures < MOST_FAILURES) {
      copy.set(queue().failed(failures).heldUntil(copy.now().plusSeconds(1L << failures)));
    } else {
      copy.set(queue().failed(0));
      copy.publish(queued.get().failed("it could not be proved: " + failure.reason()));
    }
  }

  void schedule() {
    copy.set(queue().provableAt(provableAt()));
  }

  private boolean isProvable() {
    Instant from = provableAt();
    return from != null && !from.isAfter(copy.now());
  }

  private @Nullable Instant provableAt() {
    Lease lease = queue().lease();
    if (lease != null) {
      return lease.until();
    }
    List<Execution> open = copy.open(Phase.QUEUED);
    if (open.isEmpty()
        || !copy.open(Phase.PROPOSED).isEmpty()
        || copy.instance().recovery().standing() != Recovery.Standing.CURRENT) {
      return null;
    }
    Instant oldest = open.getFirst().createdAt();
    return Collections.max(List.of(oldest, requireNonNullElse(queue().notBefore(), oldest)));
  }

  private ProvedTransition transitionOf(Input.Proved proved, int attempt) {
    ProvingInput input = proved.input();
    Cryptography cryptography = copy.cryptography();
    State before = input.past().state();
    StepRecord record = input.record();
    // Format 1 does not prove the date, so a slow proof need not age it.
    Instant time =
        before instanceof ProcessState ? record.time() : new StepChecks(copy).dateFrom(copy.now());
    var move =
        new Move(
            input.step(),
            cryptography.hash(before),
            cryptography.commit(input.step(), record),
            time,
            input.stamp(),
            cryptography.commitLedger(input.step(), record, before));
    State after = before.after(move);
    return new ProvedTransition(
        attempt,
        after.position(),
        time,
        move.record(),
        move.previous(),
        cryptography.hash(after),
        after.signersDigest(),
        proved.proof(),
        input.holdsFinality(),
        before instanceof ProcessState state
            ? new ProvedTransition.ProcessPart(
                proved.circuit(), state.trail(), move.stamp(), move.ledger())
            : null);
  }

  private Optional<Lease> held(Lease.Token token) {
    return Optional.ofNullable(queue().lease()).filter(lease -> lease.token().equals(token));
  }

  /** Gives the leased execution, if it still waits for its proof. */
  private Optional<Execution> release(Lease lease) {
    copy.set(queue().leased(null));
    return copy.find(lease.executionId()).filter(execution -> execution.is(Phase.QUEUED));
  }

  private Queue queue() {
    return copy.instance().queue();
  }
}
