package org.baseline.chain.contracts;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import org.baseline.platform.Refusal;
import org.baseline.zk.groth16.VerifyingKey;
import org.web3j.abi.datatypes.generated.Bytes32;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.crypto.Hash;
import org.web3j.utils.Numeric;

/**
 * All that the address of a Shield of format 2 follows from.
 *
 * @param keys one for each circuit; a {@link Transition} names its circuit by its place here
 * @param definitionDigest 64 hexadecimal digits, with or without 0x
 * @param notice how long steps still land once a party has given notice, in whole seconds
 */
public record ShieldTerms(List<VerifyingKey> keys, String definitionDigest, Duration notice) {
  private static final int PUBLIC_INPUTS = 3;
  private static final long MOST_SECONDS = 0xffff_ffffL;

  public ShieldTerms {
    keys = List.copyOf(keys);
    definitionDigest = Numeric.cleanHexPrefix(definitionDigest).toLowerCase(Locale.ROOT);
    if (keys.isEmpty() || keys.stream().anyMatch(key -> key.publicInputCount() != PUBLIC_INPUTS)) {
      throw Refusal.invalid("keys", "a Shield needs keys, each with three public inputs");
    }
    if (!definitionDigest.matches("[0-9a-f]{64}")) {
      throw Refusal.invalid("digest", "a definition's digest is 64 hexadecimal digits");
    }
    if (notice.getNano() != 0 || notice.getSeconds() < 1 || notice.getSeconds() > MOST_SECONDS) {
      throw Refusal.invalid(
          "notice", "a period of notice is whole seconds, from one second to 136 years");
    }
  }

  Creation creation() {
    return Creation.of(
        "ProcessShield",
        new Bytes32(Numeric.hexStringToByteArray(definitionDigest)),
        new Bytes32(Numeric.hexStringToByteArray(levels().getLast().getFirst())),
        new Uint256(notice.toSeconds()));
  }

  public List<CircuitKey> circuitKeys() {
    List<List<String>> levels = levels();
    return IntStream.range(0, keys.size())
        .mapToObj(circuit -> new CircuitKey(circuit, pointsOf(circuit), pathOf(circuit, levels)))
        .toList();
  }

  /**
   * The keys' tree as OpenZeppelin's MerkleProof checks it, from the leaves up. A node with no
   * sibling moves up as it is.
   */
  private List<List<String>> levels() {
    var levels = new ArrayList<List<String>>();
    levels.add(
        IntStream.range(0, keys.size())
            .mapToObj(circuit -> keccak(Abi.encode(new Uint256(circuit)) + pointsOf(circuit)))
            .toList());
    while (levels.getLast().size() > 1) {
      levels.add(
          levels.getLast().stream()
              .gather(Gatherers.windowFixed(2))
              .map(ShieldTerms::parentOf)
              .toList());
    }
    return levels;
  }

  private static String parentOf(List<String> children) {
    return children.size() == 1
        ? children.getFirst()
        : keccak(String.join("", children.stream().sorted().toList()));
  }

  private static String pathOf(int circuit, List<List<String>> levels) {
    var path = new StringBuilder();
    for (int level = 0; level < levels.size(); level++) {
      int sibling = (circuit >> level) ^ 1;
      if (sibling < levels.get(level).size()) {
        path.append(levels.get(level).get(sibling));
      }
    }
    return path.toString();
  }

  /** Negated here, which spares each transaction the work. */
  private String pointsOf(int circuit) {
    VerifyingKey key = keys.get(circuit);
    var points = new ArrayList<>(List.of(key.alpha().toEvmBytes()));
    List.of(key.beta(), key.gamma(), key.delta())
        .forEach(point -> points.add(point.negate().toEvmBytes()));
    key.inputs().toList().forEach(point -> points.add(point.toEvmBytes()));
    return String.join("", points.stream().map(Numeric::toHexStringNoPrefix).toList());
  }

  private static String keccak(String hex) {
    return Numeric.cleanHexPrefix(Hash.sha3(hex));
  }
}
