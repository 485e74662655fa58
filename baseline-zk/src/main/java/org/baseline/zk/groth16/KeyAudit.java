package org.baseline.zk.groth16;

import java.security.SecureRandom;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.curve.PairingProduct;
import org.baseline.zk.curve.PairingProduct.Pair;
import org.baseline.zk.curve.Point;
import org.baseline.zk.curve.Points;
import org.baseline.zk.curve.WeightedSum;
import org.baseline.zk.field.Domain;
import org.baseline.zk.field.FrVector;
import org.baseline.zk.r1cs.ConstraintSystem;

/**
 * Checks keys that someone else made against circuits that we compiled (Bowe, Gabizon and Miers,
 * 2017). Each row of points is folded with fresh random weights, so one wrong point anywhere fails
 * it, except with probability 2^-128.
 *
 * <p>Keys that pass prove these circuits and no others, and their proofs hide the witness even from
 * their maker (Fuchsbauer, 2018). No audit can show that the maker forgot the secrets.
 */
public final class KeyAudit {
  private static final Point<G1> ONE_1 = G1.GROUP.generator();
  private static final Point<G2> ONE_2 = G2.GROUP.generator();

  private final PowersOfTau powers;
  private final SecureRandom random;
  private final Set<Point<G2>> deltas = new HashSet<>();

  private KeyAudit(PowersOfTau powers, SecureRandom random) {
    this.powers = powers;
    this.random = random;
  }

  /** Throws IllegalArgumentException, naming the part that is wrong. Keys count from 0. */
  public static void check(
      PowersOfTau powers,
      List<ConstraintSystem> systems,
      List<ProvingKey> keys,
      SecureRandom random) {
    requireOneEach(systems, keys);
    KeyAudit audit = of(powers, random);
    for (int index = 0; index < keys.size(); index++) {
      audit.checkNext(systems.get(index), keys.get(index));
    }
  }

  public static void requireOneEach(List<ConstraintSystem> systems, List<?> keys) {
    require(
        systems.size() == keys.size(),
        "there are " + keys.size() + " keys for " + systems.size() + " circuits");
  }

  /** Checks the powers. The keys can then be checked one at a time, and dropped. */
  public static KeyAudit of(PowersOfTau powers, SecureRandom random) {
    KeyAudit audit = new KeyAudit(powers, random);
    audit.checkPowers();
    return audit;
  }

  public void checkNext(ConstraintSystem system, ProvingKey key) {
    try {
      checkKey(system, key);
      require(deltas.add(key.verifyingKey().delta()), "it shares delta with an earlier key");
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "key " + deltas.size() + " does not belong to its circuit: " + e.getMessage(), e);
    }
  }

  private void checkPowers() {
    Point<G1> tau = powers.tau1().get(1);
    Point<G1> beta = powers.betaTau().get(0);
    require(
        powers.tau1().get(0).equals(ONE_1) && powers.tau2().get(0).equals(ONE_2),
        "the powers of tau do not start at the generators");
    require(
        !tau.isInfinity() && !beta.isInfinity() && !powers.alphaTau().get(0).isInfinity(),
        "a secret of the powers of tau is zero");
    require(
        !powers.tau1().get(powers.size()).equals(ONE_1),
        "the powers of tau are of a point of the domain");
    require(
        PairingProduct.equal(beta, ONE_2, ONE_1, powers.beta2()),
        "the powers of tau have one beta in G1 and another in G2");
    require(growsByTau(powers.tau1()), "the powers of tau in G1 are not successive");
    require(growsByTau(powers.alphaTau()), "alpha's powers of tau are not successive");
    require(growsByTau(powers.betaTau()), "beta's powers of tau are not successive");
    FrVector weights = FrVector.randomWeights(powers.size(), random);
    require(
        PairingProduct.equal(
            atTau(powers.tau1(), weights), ONE_2, ONE_1, powers.tau2().weightedSum(weights)),
        "the powers of tau in G2 are not those in G1");
  }

  private boolean growsByTau(Points<G1> row) {
    FrVector weights = FrVector.randomWeights(row.size() - 1, random);
    Point<G1> earlier = row.slice(0, row.size() - 1).weightedSum(weights);
    Point<G1> later = row.slice(1, row.size()).weightedSum(weights);
    return PairingProduct.equal(earlier, powers.tau2().get(1), later, ONE_2);
  }

  private void checkKey(ConstraintSystem system, ProvingKey key) {
    Qap qap = Qap.of(system);
    VerifyingKey verifyingKey = key.verifyingKey();
    require(
        key.hasShapeOf(qap) && verifyingKey.publicInputCount() == system.publicInputCount(),
        "it has another size");
    require(qap.domain().size() <= powers.size(), "the powers of tau are too few for it");
    require(
        verifyingKey.alpha().equals(powers.alphaTau().get(0))
            && key.beta1().equals(powers.betaTau().get(0))
            && verifyingKey.beta().equals(powers.beta2()),
        "its alpha or beta is not that of the powers of tau");
    require(verifyingKey.gamma().equals(ONE_2), "its gamma is not the generator");
    require(
        PairingProduct.equal(key.delta1(), ONE_2, ONE_1, verifyingKey.delta()),
        "it has one delta in G1 and another in G2");
    checkWires(system, qap, key);
    checkOddLagrange(qap.domain().size(), key);
  }

  /** Takes the weights as a witness, and evaluates its polynomials both by key and by powers. */
  private void checkWires(ConstraintSystem system, Qap qap, ProvingKey key) {
    Domain domain = qap.domain();
    FrVector weights = FrVector.randomWeights(system.wireCount(), random);
    FrVector u = qap.leftByRow(weights);
    FrVector v = system.b().times(weights, domain.size());
    FrVector w = system.c().times(weights, domain.size());
    List.of(u, v, w).forEach(domain::interpolate);

    require(key.a().weightedSum(weights).equals(atTau(powers.tau1(), u)), "its A points differ");
    Point<G1> b = atTau(powers.tau1(), v);
    require(key.b1().weightedSum(weights).equals(b), "its B points in G1 differ");
    require(
        PairingProduct.equal(b, ONE_2, ONE_1, key.b2().weightedSum(weights)),
        "its B points in G2 differ");

    Point<G1> combined =
        new WeightedSum<>(G1.GROUP)
            .add(powers.betaTau().slice(0, domain.size()), u)
            .add(powers.alphaTau().slice(0, domain.size()), v)
            .add(powers.tau1().slice(0, domain.size()), w)
            .compute();
    VerifyingKey verifyingKey = key.verifyingKey();
    int publicWires = verifyingKey.inputs().size();
    Point<G1> ofPublic = verifyingKey.inputs().weightedSum(weights.slice(0, publicWires));
    Point<G1> ofPrivate =
        key.privateWires().weightedSum(weights.slice(publicWires, weights.size()));
    List<Pair> pairs =
        List.of(
            new Pair(ofPublic, verifyingKey.gamma()),
            new Pair(ofPrivate, verifyingKey.delta()),
            new Pair(combined.negate(), ONE_2));
    require(
        PairingProduct.over(pairs).isOne(), "its points for the public or private wires differ");
  }

  private void checkOddLagrange(int size, ProvingKey key) {
    FrVector weights = FrVector.randomWeights(size, random);
    FrVector polynomial = new FrVector(2 * size);
    for (int index = 0; index < size; index++) {
      polynomial.set(2 * index + 1, weights.get(index));
    }
    Domain.covering(2 * size).interpolate(polynomial);
    // The key leaves out the term of degree 2n - 1, which no proof has.
    Point<G1> expected = atTau(powers.tau1(), polynomial.slice(0, 2 * size - 1));
    require(
        PairingProduct.equal(
            key.h().weightedSum(weights), key.verifyingKey().delta(), expected, ONE_2),
        "its H points differ");
  }

  private static Point<G1> atTau(Points<G1> powers, FrVector coefficients) {
    return powers.slice(0, coefficients.size()).weightedSum(coefficients);
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
