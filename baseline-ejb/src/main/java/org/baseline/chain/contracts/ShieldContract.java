package org.baseline.chain.contracts;

import java.math.BigInteger;
import java.util.List;
import java.util.OptionalLong;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.Evm;
import org.baseline.chain.rpc.Reverted;
import org.baseline.platform.Address;
import org.baseline.zk.groth16.VerifyingKey;
import org.bouncycastle.util.Arrays;
import org.web3j.abi.datatypes.DynamicBytes;
import org.web3j.abi.datatypes.generated.Uint256;

/**
 * The functions of one Shield. Those that change it give a call, to try out or to send, and are for
 * format 1; those that read serve a {@link ProcessShieldContract} too.
 */
public record ShieldContract(Evm evm, Address address) {
  public static final int HEIGHT = 32;

  static Creation verifierOf(List<VerifyingKey> keys) {
    byte[][] encoded = keys.stream().map(VerifyingKey::evmBytes).toArray(byte[][]::new);
    return Creation.of("Verifier", new DynamicBytes(Arrays.concatenate(encoded)));
  }

  static Creation over(Address verifier, int height) {
    return Creation.of("Shield", Abi.address(verifier), new Uint256(height));
  }

  /** The address of the Shield that checks proofs with these keys, on any chain. */
  public static Address addressFor(List<VerifyingKey> keys) {
    return over(verifierOf(keys).address(), HEIGHT).address();
  }

  /** The address of the Shield of format 2 that has these terms, on any chain. */
  public static Address addressFor(ShieldTerms terms) {
    return terms.creation().address();
  }

  public Call verifyAndPush(
      List<BigInteger> proof, List<BigInteger> publicInputs, BigInteger commitment) {
    return Abi.call(
        address,
        "verifyAndPush(uint256[],uint256[],bytes32)",
        Abi.numbers(proof),
        Abi.numbers(publicInputs),
        Abi.word(commitment));
  }

  /** The cheapest call that anchors these steps. */
  public Call push(List<StepWords> steps) {
    if (steps.size() == 1) {
      StepWords only = steps.getFirst();
      return verifyAndPush(only.proof(), only.publicInputs(), only.next());
    }
    return Abi.call(
        address,
        "verifyAndPushBatch(uint256[][],uint256[])",
        Abi.rows(steps.stream().map(StepWords::proof).toList()),
        Abi.numbers(steps.stream().flatMap(step -> step.publicInputs().stream()).toList()));
  }

  /** The last state of the instance that has these signers; zero before its first. */
  public BigInteger head(BigInteger signersDigest) {
    return evm.read(Abi.call(address, "head(uint256)", new Uint256(signersDigest)));
  }

  public String latestRoot() {
    return Abi.hex(read("latestRoot()"));
  }

  public boolean exists() {
    return evm.hasCode(address);
  }

  /** How many blocks lie on top of this one, if the Shield announced the root in it. */
  public OptionalLong depthOf(String root, long block) {
    long depth = evm.tip().block().number() - block;
    boolean announced =
        block >= 0
            && depth >= 0
            && evm.logs(List.of(address), Insertion.TOPICS, block, block).orElseThrow().stream()
                .anyMatch(log -> Insertion.of(log).root().equals(root));
    return announced ? OptionalLong.of(depth) : OptionalLong.empty();
  }

  public long leafCount() {
    return read("leafCount()").longValueExact();
  }

  /** Throws IllegalArgumentException unless it is one that our trees can have. */
  public int treeHeight() {
    BigInteger height = read("treeHeight()");
    if (height.signum() == 0 || height.compareTo(BigInteger.valueOf(HEIGHT)) > 0) {
      throw new IllegalArgumentException("its tree's height is not from 1 to " + HEIGHT);
    }
    return height.intValueExact();
  }

  /** A block before which it has no leaf. A Shield of another make does not say, so 0. */
  public long firstBlock() {
    try {
      return read("deployedAt()").min(BigInteger.valueOf(Long.MAX_VALUE)).longValueExact();
    } catch (Reverted noSuchFunction) {
      return 0;
    }
  }

  private BigInteger read(String signature) {
    return evm.read(Abi.call(address, signature));
  }
}
