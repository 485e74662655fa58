package org.baseline.zk.groth16;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.PairingProduct;
import org.baseline.zk.curve.PairingProduct.Pair;
import org.baseline.zk.curve.Point;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;

/**
 * Checks many proofs, under any keys, as one pairing equation: each proof's own equation is raised
 * to a secret random weight. That costs one Miller loop for a proof and three for a key.
 */
public final class ProofBatch {
  private record Claim(Proof proof, List<Fr> publicInputs) {}

  private final Map<VerifyingKey, List<Claim>> claims = new LinkedHashMap<>();

  public ProofBatch add(VerifyingKey key, Proof proof, List<Fr> publicInputs) {
    claims
        .computeIfAbsent(key, _ -> new ArrayList<>())
        .add(new Claim(proof, List.copyOf(publicInputs)));
    return this;
  }

  /** Whether every proof holds. It does not tell which one fails. */
  public boolean verifies(SecureRandom random) {
    List<Pair> pairs = new ArrayList<>();
    for (Map.Entry<VerifyingKey, List<Claim>> entry : claims.entrySet()) {
      int expected = entry.getKey().publicInputCount();
      if (entry.getValue().stream().anyMatch(claim -> claim.publicInputs.size() != expected)) {
        return false;
      }
      pairs.addAll(weightedPairs(entry.getKey(), entry.getValue(), random));
    }
    return PairingProduct.over(pairs).isOne();
  }

  private static List<Pair> weightedPairs(
      VerifyingKey key, List<Claim> claims, SecureRandom random) {
    FrVector weights = FrVector.randomWeights(claims.size(), random);
    FrVector wires = new FrVector(key.inputs().size());
    List<Point<G1>> cs = new ArrayList<>();
    List<Pair> pairs = new ArrayList<>();
    for (Claim claim : claims) {
      Fr weight = weights.get(cs.size());
      FrVector weighted = VerifyingKey.afterOne(claim.publicInputs);
      weighted.scale(weight);
      wires.add(weighted);
      cs.add(claim.proof.c());
      pairs.add(new Pair(claim.proof.a().multiply(weight.negate()), claim.proof.b()));
    }
    // Wire 0 is one in every claim, so it now holds the sum of the weights.
    pairs.add(new Pair(key.alpha().multiply(wires.get(0)), key.beta()));
    pairs.add(new Pair(key.inputs().weightedSum(wires), key.gamma()));
    pairs.add(new Pair(G1.GROUP.points(cs).weightedSum(weights), key.delta()));
    return pairs;
  }
}
