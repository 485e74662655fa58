package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Transactions;
import org.baseline.privacy.Provers;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Effect;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.ProvingInput;
import org.baseline.workflow.protocol.state.Lease;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.step.Assignment;
import org.baseline.zk.step.Circuits;

/** Makes the proof that a lease is for, and keeps the lease alive meanwhile. */
@ApplicationScoped
class StepProver {
  /** A third of a lease, so that one missed renewal does not lose it. */
  private static final Duration RENEW_EVERY = Duration.ofSeconds(5);

  /** A lease, with all that proving under it needs. */
  record Task(InstanceKey key, LiveWorkflow workflow, ProvingInput input) {
    static Optional<Task> in(LockedInstance locked, Decision.Changes changes) {
      return changes.effects().stream()
          .flatMap(effect -> effect instanceof Effect.Prove(var it) ? Stream.of(it) : Stream.of())
          .map(input -> new Task(InstanceKey.of(locked.instance()), locked.workflow(), input))
          .findFirst();
    }
  }

  private record UnderWay(InstanceKey key, Instant since) {}

  @Inject InstanceWriter writer;
  @Inject Provers provers;
  @Inject Transactions transactions;
  @Inject Loops loops;
  @Inject Clock clock;

  private final SecureRandom random = new SecureRandom();
  private final Map<Lease.Token, UnderWay> underWay = new ConcurrentHashMap<>();

  void startRenewing(@Observes NodeStarted started) {
    loops.start("renewing leases", RENEW_EVERY, this::renewLeases);
  }

  Input.TakeLease newLease() {
    return new Input.TakeLease(new Lease.Token(UUID.randomUUID()), Fr.random(random));
  }

  /** Slow, so no transaction may be open. A failure is handed to the protocol, and thrown on. */
  Decision.Changes prove(Task task) {
    ProvingInput input = task.input();
    underWay.put(input.token(), new UnderWay(task.key(), clock.instant()));
    try {
      return tell(task.key(), proofOf(task));
    } catch (RuntimeException e) {
      // The message may quote SQL or a record, so only the log has it.
      String reason = "it kept failing with " + e.getClass().getSimpleName();
      tell(task.key(), new Input.ProofFailed(input.token(), reason + "; the log has the cause"));
      throw e;
    } finally {
      underWay.remove(input.token());
    }
  }

  private Input.Proved proofOf(Task task) {
    ProvingInput input = task.input();
    Circuits circuits = task.workflow().blueprint().circuits();
    Assignment assignment =
        circuits.assign(input.step(), input.record(), input.stamp(), input.past());
    int circuit = assignment.circuit();
    Proof proof =
        provers.prove(
            task.key().organizationId(),
            task.workflow().proverOfCircuit(circuit),
            circuits.system(circuit),
            assignment.witness());
    return new Input.Proved(input, circuit, proof.toHex());
  }

  private void renewLeases() {
    Instant aWhileAgo = clock.instant().minus(RENEW_EVERY.dividedBy(2));
    underWay.forEach(
        (token, proof) -> {
          if (proof.since().isBefore(aWhileAgo)) {
            transactions.inNewTransaction(
                () -> writer.applyIfFree(proof.key(), new Input.RenewLease(token)));
          }
        });
  }

  private Decision.Changes tell(InstanceKey key, Input input) {
    return transactions.inNewTransaction(() -> writer.apply(key, input));
  }
}
