package org.baseline.certificate.exit;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.certificate.instance.History;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.ProcessState;
import org.jspecify.annotations.Nullable;

/**
 * All that a state's hash takes, and the proof and the signatures of the step that led to it.
 *
 * @param position of that step in the instance, from 1
 * @param step of the workflow, from 0
 * @param commitments of each step, each used record and each ledger entry: 32 bytes each, in Base64
 * @param signatures in the order of the parties; none if the proposer gave them only to the Shield
 * @param leaf null while the state is not on chain
 */
record SignedState(
    int position,
    UUID executionId,
    int step,
    int circuit,
    Address proposer,
    Instant time,
    boolean holdsFinality,
    Fr previous,
    String commitments,
    Fr trail,
    String proof,
    List<String> signatures,
    @JsonSetter(nulls = Nulls.SET) @Nullable Place leaf) {
  /** Where the Shield has it. */
  record Place(long index, long block) {}

  static SignedState of(History history, Execution execution, @Nullable Place leaf) {
    var state = (ProcessState) history.after(execution);
    ProvedTransition proved = execution.transition();
    var packed = new ByteArrayOutputStream();
    Stream.of(state.commitments(), state.used(), state.ledger())
        .flatMap(List::stream)
        .forEach(each -> packed.writeBytes(each.toBytes()));
    return new SignedState(
        state.position(),
        execution.id().value(),
        execution.step(),
        proved.circuitOf(execution.step()),
        execution.proposer(),
        state.time(),
        proved.holdsFinality(),
        state.previous(),
        Base64.getEncoder().encodeToString(packed.toByteArray()),
        requireNonNull(proved.process()).trail(),
        proved.proof(),
        history.signaturesOf(execution),
        leaf);
  }

  /** Throws {@link BadCertificate} unless it has the shape of a state of this workflow. */
  ProcessState opened(ProcessSpec spec, Casting casting, Fr secret, Fr signersDigest) {
    int steps = spec.steps().size();
    int firstOfLedger = steps + spec.uses().size();
    byte[] packed = Base64.getDecoder().decode(commitments);
    BadCertificate.unless(
        position > 0
            && step >= 0
            && step < steps
            && packed.length == Fr.BYTES * (firstOfLedger + spec.ledger().size()),
        "it has a state that is none of its workflow's");
    List<Fr> all =
        IntStream.iterate(0, at -> at < packed.length, at -> at + Fr.BYTES)
            .mapToObj(at -> Fr.fromBytes(Arrays.copyOfRange(packed, at, at + Fr.BYTES)))
            .toList();
    return new ProcessState(
        secret,
        signersDigest,
        position,
        step,
        previous,
        ProcessState.trailAfter(trail, previous),
        time,
        casting.stamp(position, proposer, new ExecutionId(executionId), holdsFinality),
        all.subList(0, steps),
        all.subList(steps, firstOfLedger),
        all.subList(firstOfLedger, all.size()));
  }
}
