package org.baseline.zk.groth16;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.curve.Points;
import org.baseline.zk.field.Domain;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.baseline.zk.r1cs.ConstraintSystem;

/**
 * A set-up by one party, who must be trusted to forget its secrets: with them, proofs can be
 * forged. Here they live only during {@link #run}. Vectors of them are overwritten; single values
 * are left to the collector.
 *
 * <p>Knowing the secrets makes it quick, as every point is the generator times a known scalar.
 */
public final class SingleSetup {
  private final SecureRandom random;
  private final Fr tau;
  private final Fr alpha;
  private final Fr beta;
  private final List<FrVector> secrets = new ArrayList<>();

  private SingleSetup(SecureRandom random) {
    this.random = random;
    tau = Fr.random(random);
    alpha = Fr.random(random);
    beta = Fr.random(random);
  }

  public static KeySet run(List<ConstraintSystem> systems, SecureRandom random) {
    var keys = new ArrayList<ProvingKey>();
    PowersOfTau powers = run(systems, keys::add, random);
    return new KeySet(powers, keys);
  }

  /**
   * The same with one circuit and its key in memory at a time. Each key goes to the consumer as it
   * is made, and the powers that they share are returned.
   */
  public static PowersOfTau run(
      List<ConstraintSystem> systems, Consumer<ProvingKey> keys, SecureRandom random) {
    if (systems.isEmpty()) {
      throw new IllegalArgumentException("a set-up needs a circuit");
    }
    SingleSetup setup = new SingleSetup(random);
    try {
      int largest = 0;
      for (ConstraintSystem system : systems) {
        ProvingKey key = setup.key(system);
        setup.wipe();
        largest = Math.max(largest, key.h().size());
        keys.accept(key);
      }
      return setup.powers(largest);
    } finally {
      setup.wipe();
    }
  }

  private void wipe() {
    secrets.forEach(FrVector::wipe);
    secrets.clear();
  }

  private PowersOfTau powers(int size) {
    return new PowersOfTau(
        G1.GROUP.generatorTimes(timesPowers(Fr.ONE, 2 * size - 1)),
        G2.GROUP.generatorTimes(timesPowers(Fr.ONE, size)),
        G1.GROUP.generatorTimes(timesPowers(alpha, size)),
        G1.GROUP.generatorTimes(timesPowers(beta, size)),
        G2.GROUP.generator().multiply(beta));
  }

  private ProvingKey key(ConstraintSystem system) {
    Qap qap = Qap.of(system);
    int wires = system.wireCount();
    int publicWires = 1 + system.publicInputCount();
    // Each circuit has its own delta, or a proof for one could be bent to fit another.
    Fr delta = Fr.random(random);
    Fr deltaInverse = delta.inverse();

    // The inverse transform of tau's powers is the Lagrange polynomials at tau.
    FrVector lagrange = timesPowers(Fr.ONE, qap.domain().size());
    qap.domain().interpolate(lagrange);
    FrVector u = secret(qap.leftByWire(lagrange));
    FrVector v = secret(system.b().transposedTimes(lagrange, wires));
    FrVector combined = secret(system.c().transposedTimes(lagrange, wires));
    combined.add(scaled(u, beta));
    combined.add(scaled(v, alpha));
    FrVector privateWires = scaled(secret(combined.slice(publicWires, wires)), deltaInverse);

    // Gamma is one, as in a ceremony's keys.
    VerifyingKey verifyingKey =
        new VerifyingKey(
            G1.GROUP.generator().multiply(alpha),
            G2.GROUP.generator().multiply(beta),
            G2.GROUP.generator(),
            G2.GROUP.generator().multiply(delta),
            G1.GROUP.generatorTimes(secret(combined.slice(0, publicWires))));
    return new ProvingKey(
        verifyingKey,
        G1.GROUP.generator().multiply(beta),
        G1.GROUP.generator().multiply(delta),
        G1.GROUP.generatorTimes(u),
        G1.GROUP.generatorTimes(v),
        G2.GROUP.generatorTimes(v),
        G1.GROUP.generatorTimes(privateWires),
        oddLagrange(qap.domain().size(), deltaInverse));
  }

  /** A * B - C has degree at most 2n - 2, so the term of degree 2n - 1 is left out. */
  private Points<G1> oddLagrange(int size, Fr deltaInverse) {
    FrVector lagrange = timesPowers(deltaInverse, 2 * size);
    lagrange.set(2 * size - 1, Fr.ZERO);
    Domain.covering(2 * size).interpolate(lagrange);
    FrVector odd = secret(new FrVector(size));
    for (int index = 0; index < size; index++) {
      odd.set(index, lagrange.get(2 * index + 1));
    }
    return G1.GROUP.generatorTimes(odd);
  }

  private FrVector timesPowers(Fr factor, int count) {
    return secret(FrVector.geometric(factor, tau, count));
  }

  private FrVector scaled(FrVector vector, Fr factor) {
    FrVector copy = secret(vector.copy());
    copy.scale(factor);
    return copy;
  }

  private FrVector secret(FrVector vector) {
    secrets.add(vector);
    return vector;
  }
}
