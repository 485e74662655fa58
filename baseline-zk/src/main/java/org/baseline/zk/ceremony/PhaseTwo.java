package org.baseline.zk.ceremony;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.curve.G1;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.KeyAudit;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.Qap;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.r1cs.ConstraintSystem;

/**
 * The keys of some circuits with their whole history. The secrets are a delta for each circuit.
 *
 * <p>Verify what another party sent before contributing to it: a contribution divides points by its
 * factor, and done to points of an attacker's choosing, that lets the attacker forge proofs.
 */
public record PhaseTwo(PhaseOne phaseOne, Transcript transcript, List<ProvingKey> keys) {
  public PhaseTwo {
    keys = List.copyOf(keys);
  }

  /**
   * Drafts the keys, with the first contribution in them.
   *
   * @param bases gives the basis of phase 1 for a domain of that size
   */
  public static PhaseTwo draft(
      String purpose,
      PhaseOne phaseOne,
      List<ConstraintSystem> systems,
      IntFunction<LagrangeBasis> bases,
      Contributor contributor,
      SecureRandom random) {
    List<Fr> deltas = factors(systems.size(), random);
    List<ProvingKey> keys = new ArrayList<>();
    for (ConstraintSystem system : systems) {
      LagrangeBasis basis = bases.apply(Qap.of(system).domain().size());
      keys.add(basis.key(system, phaseOne.powers(), deltas.get(keys.size())));
    }
    var blank =
        new Transcript(
            subject(purpose, phaseOne, systems),
            Collections.nCopies(systems.size(), G1.GROUP.generator()),
            List.of());
    return new PhaseTwo(phaseOne, blank.with(contributor, deltas, random), keys);
  }

  /** The factors live only during this call. */
  public PhaseTwo contribute(Contributor contributor, SecureRandom random) {
    List<Fr> factors = factors(keys.size(), random);
    return new PhaseTwo(
        phaseOne,
        transcript.with(contributor, factors, random),
        IntStream.range(0, keys.size())
            .mapToObj(i -> withDeltaTimes(keys.get(i), factors.get(i)))
            .toList());
  }

  /**
   * Checks both transcripts, and that the keys are the only ones that these circuits and
   * transcripts allow. Throws IllegalArgumentException with the reason.
   */
  public void verify(
      String phaseOnePurpose,
      String purpose,
      List<ConstraintSystem> systems,
      Contributor.Signatures signatures,
      SecureRandom random) {
    phaseOne.verifyHistory(phaseOnePurpose, signatures);
    transcript.verify(
        subject(purpose, phaseOne, systems),
        keys.stream().map(ProvingKey::delta1).toList(),
        signatures);
    KeyAudit.check(phaseOne.powers(), systems, keys, random);
  }

  /** With this in it, the hash of the second transcript stands for the whole set-up. */
  private static String subject(String purpose, PhaseOne phaseOne, List<ConstraintSystem> systems) {
    return "%s; phase 1 %s; circuits %s"
        .formatted(
            purpose,
            phaseOne.transcript().hash(),
            String.join(" ", systems.stream().map(ConstraintSystem::digest).toList()));
  }

  private static ProvingKey withDeltaTimes(ProvingKey key, Fr factor) {
    VerifyingKey old = key.verifyingKey();
    Fr inverse = factor.inverse();
    return new ProvingKey(
        new VerifyingKey(
            old.alpha(), old.beta(), old.gamma(), old.delta().multiply(factor), old.inputs()),
        key.beta1(),
        key.delta1().multiply(factor),
        key.a(),
        key.b1(),
        key.b2(),
        key.privateWires().times(inverse),
        key.h().times(inverse));
  }

  private static List<Fr> factors(int count, SecureRandom random) {
    return Stream.generate(() -> Fr.random(random)).limit(count).toList();
  }
}
