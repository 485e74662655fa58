package org.baseline.zk.ceremony;

import java.security.SecureRandom;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.curve.Point;
import org.baseline.zk.curve.Points;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.KeyAudit;
import org.baseline.zk.groth16.PowersOfTau;

/**
 * Powers of tau with their history. The secrets are tau, alpha and beta.
 *
 * <p>Verify what another party sent before contributing to it.
 */
public record PhaseOne(Transcript transcript, PowersOfTau powers) {
  /** All secrets are one, so this does not verify until it has a contribution. */
  public static PhaseOne blank(String purpose, int size) {
    Points<G1> ones = G1.GROUP.points(Collections.nCopies(2 * size - 1, G1.GROUP.generator()));
    Points<G2> inG2 = G2.GROUP.points(Collections.nCopies(size, G2.GROUP.generator()));
    return from(
        purpose,
        new PowersOfTau(ones, inG2, ones.slice(0, size), ones.slice(0, size), inG2.get(0)));
  }

  /** Starts from the outcome of another ceremony. */
  public static PhaseOne from(String purpose, PowersOfTau powers) {
    return new PhaseOne(new Transcript(purpose, secretsOf(powers), List.of()), powers);
  }

  /** The point of tau in the powers that it started from, unless it started blank. */
  public static Optional<Point<G1>> importedTau(Transcript transcript) {
    return transcript.start().stream().findFirst().filter(tau -> !tau.equals(G1.GROUP.generator()));
  }

  /** The factors live only during this call. */
  public PhaseOne contribute(Contributor contributor, SecureRandom random) {
    Fr tau = Fr.random(random);
    Fr alpha = Fr.random(random);
    Fr beta = Fr.random(random);
    return new PhaseOne(
        transcript.with(contributor, List.of(tau, alpha, beta), random),
        new PowersOfTau(
            powers.tau1().timesPowers(Fr.ONE, tau),
            powers.tau2().timesPowers(Fr.ONE, tau),
            powers.alphaTau().timesPowers(alpha, tau),
            powers.betaTau().timesPowers(beta, tau),
            powers.beta2().multiply(beta)));
  }

  /**
   * Throws IllegalArgumentException with the reason. The transcript fixes three points, and those
   * fix all the others, so the powers between contributions need not be kept.
   */
  public void verify(String purpose, Contributor.Signatures signatures, SecureRandom random) {
    verifyHistory(purpose, signatures);
    KeyAudit.check(powers, List.of(), List.of(), random);
  }

  void verifyHistory(String purpose, Contributor.Signatures signatures) {
    transcript.verify(purpose, secretsOf(powers), signatures);
  }

  private static List<Point<G1>> secretsOf(PowersOfTau powers) {
    return List.of(powers.tau1().get(1), powers.alphaTau().get(0), powers.betaTau().get(0));
  }
}
