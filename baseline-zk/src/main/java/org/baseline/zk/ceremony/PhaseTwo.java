package org.baseline.zk.ceremony;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.Point;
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
    var keys = new ArrayList<ProvingKey>();
    Transcript transcript =
        draft(purpose, phaseOne, systems, bases, contributor, keys::add, random);
    return new PhaseTwo(phaseOne, transcript, keys);
  }

  /** The same with one circuit and its key in memory at a time. */
  public static Transcript draft(
      String purpose,
      PhaseOne phaseOne,
      List<ConstraintSystem> systems,
      IntFunction<LagrangeBasis> bases,
      Contributor contributor,
      Consumer<ProvingKey> drafted,
      SecureRandom random) {
    List<Fr> deltas = factors(systems.size(), random);
    var digests = new ArrayList<String>();
    for (ConstraintSystem system : systems) {
      LagrangeBasis basis = bases.apply(Qap.of(system).domain().size());
      drafted.accept(basis.key(system, phaseOne.powers(), deltas.get(digests.size())));
      digests.add(system.digest());
    }
    var blank =
        new Transcript(
            subject(purpose, phaseOne, digests),
            Collections.nCopies(systems.size(), G1.GROUP.generator()),
            List.of());
    return blank.with(contributor, deltas, random);
  }

  /** The factors live only during this call. */
  public PhaseTwo contribute(Contributor contributor, SecureRandom random) {
    var changed = new ArrayList<ProvingKey>();
    Transcript longer = contribute(transcript, keys, contributor, changed::add, random);
    return new PhaseTwo(phaseOne, longer, changed);
  }

  /** The same with one key in memory at a time. */
  public static Transcript contribute(
      Transcript transcript,
      List<ProvingKey> keys,
      Contributor contributor,
      Consumer<ProvingKey> changed,
      SecureRandom random) {
    List<Fr> factors = factors(keys.size(), random);
    for (int index = 0; index < keys.size(); index++) {
      changed.accept(withDeltaTimes(keys.get(index), factors.get(index)));
    }
    return transcript.with(contributor, factors, random);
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
    new History(phaseOne, transcript)
        .verify(phaseOnePurpose, purpose, systems, keys, signatures, random);
  }

  /** A phase 2 without its keys, which may be too large to hold together. */
  public record History(PhaseOne phaseOne, Transcript transcript) {
    /** As {@link PhaseTwo#verify}, asking once for each circuit and each key. */
    public void verify(
        String phaseOnePurpose,
        String purpose,
        List<ConstraintSystem> systems,
        List<ProvingKey> keys,
        Contributor.Signatures signatures,
        SecureRandom random) {
      phaseOne.verifyHistory(phaseOnePurpose, signatures);
      KeyAudit.requireOneEach(systems, keys);
      KeyAudit audit = KeyAudit.of(phaseOne.powers(), random);
      var digests = new ArrayList<String>();
      var deltas = new ArrayList<Point<G1>>();
      IllegalArgumentException unfit = null;
      for (ConstraintSystem system : systems) {
        ProvingKey key = keys.get(deltas.size());
        digests.add(system.digest());
        deltas.add(key.delta1());
        try {
          if (unfit == null) {
            audit.checkNext(system, key);
          }
        } catch (IllegalArgumentException e) {
          // A fault in the transcript names its author, so that is told first.
          unfit = e;
        }
      }
      transcript.verify(subject(purpose, phaseOne, digests), deltas, signatures);
      if (unfit != null) {
        throw unfit;
      }
    }
  }

  /** With this in it, the hash of the second transcript stands for the whole set-up. */
  private static String subject(String purpose, PhaseOne phaseOne, List<String> digests) {
    return "%s; phase 1 %s; circuits %s"
        .formatted(purpose, phaseOne.transcript().hash(), String.join(" ", digests));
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
