package org.baseline.zk.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.Sponge;
import org.baseline.zk.field.Fr;

/**
 * Where an instance of format 1 stands.
 *
 * @param position how many executions there have been
 * @param lastStep the last step that has a commitment, or -1
 * @param commitments to each step's latest record; zero for a step that has not run
 */
public record InstanceState(
    Fr secret, Fr signersDigest, int position, int lastStep, List<Fr> commitments)
    implements State {
  private static final String DOMAIN = "baseline/state/1";

  public InstanceState {
    commitments = List.copyOf(commitments);
    // The hash binds lastStep only through the commitments, and is zero for any initial state.
    if (lastStep != lastCommitted(commitments)
        || position < 0
        || (position == 0) != (lastStep < 0)) {
      throw new IllegalArgumentException("a state's position, last step and commitments disagree");
    }
  }

  public static InstanceState initial(Fr secret, Fr signersDigest, int stepCount) {
    return new InstanceState(secret, signersDigest, 0, -1, Collections.nCopies(stepCount, Fr.ZERO));
  }

  /** The state once a step has run. Whether it may run is for {@link WorkflowCircuits} to say. */
  public InstanceState after(int step, Fr commitment) {
    List<Fr> next = new ArrayList<>(commitments);
    next.set(step, commitment);
    return new InstanceState(
        secret, signersDigest, Math.addExact(position, 1), Math.max(lastStep, step), next);
  }

  @Override
  public InstanceState after(Move move) {
    return after(move.step(), move.record());
  }

  @Override
  public InstanceState atStart() {
    return initial(secret, signersDigest, commitments.size());
  }

  @Override
  public Fr hash() {
    if (position == 0) {
      return Fr.ZERO;
    }
    List<Sponge.Input> committed =
        commitments.stream()
            .limit(lastStep + 1L)
            .map(commitment -> Sponge.Input.of(Signal.constant(commitment)))
            .toList();
    return Circuit.valueOf(
        circuit ->
            hash(
                circuit,
                Signal.constant(secret),
                Signal.constant(signersDigest),
                Signal.constant(Fr.of(position)),
                committed));
  }

  /**
   * Hashes the commitments of the steps that have run, and no more: a step's circuit does not grow
   * with the steps after it, and by leaving them out it proves that they have not run.
   */
  static Signal hash(
      Circuit circuit,
      Signal secret,
      Signal signers,
      Signal position,
      List<Sponge.Input> committed) {
    List<Sponge.Input> inputs = new ArrayList<>();
    List.of(secret, signers, position).forEach(signal -> inputs.add(Sponge.Input.of(signal)));
    inputs.addAll(committed);
    return Sponge.hash(circuit, DOMAIN, inputs);
  }

  @Override
  public String toString() {
    return "InstanceState[position=" + position + ", lastStep=" + lastStep + "]";
  }

  private static int lastCommitted(List<Fr> commitments) {
    int step = commitments.size() - 1;
    while (step >= 0 && commitments.get(step).isZero()) {
      step--;
    }
    return step;
  }
}
