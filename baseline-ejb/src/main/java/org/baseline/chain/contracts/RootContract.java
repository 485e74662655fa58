package org.baseline.chain.contracts;

import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.baseline.chain.rpc.Archive;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.platform.Address;
import org.web3j.crypto.Hash;
import org.web3j.protocol.core.methods.response.Log;
import org.web3j.utils.Numeric;

/** The functions of the RootRegistry, which has the same address on every chain. */
public record RootContract(Evm evm) {
  public static final Creation SHARED = Creation.of("RootRegistry");
  public static final Address ADDRESS = SHARED.address();

  private static final String ANCHORED = Hash.sha3String("Anchored(bytes32)");

  /** Where and when a root first came onto the chain. */
  public record Anchor(long block, String txHash, Instant time) {}

  /** Empty too when the registry itself is not on the chain yet. */
  public Optional<Anchor> find(String root) {
    return blockOf(root)
        .map(
            block -> {
              Log event =
                  evm.logs(List.of(ADDRESS), List.of(ANCHORED), block, block).stream()
                      .flatMap(List::stream)
                      .filter(log -> log.getTopics().contains(root))
                      .findFirst()
                      .orElseThrow(
                          () -> new ChainUnavailable("the chain's RPC lacks the event of " + root));
              Instant time = new Archive(evm, 1, () -> {}).header(block).time();
              return new Anchor(block, event.getTransactionHash(), time);
            });
  }

  public Optional<Long> blockOf(String root) {
    return Abi.words(evm.call(call("anchoredIn(bytes32)", root))).stream()
        .findFirst()
        .filter(block -> block.signum() > 0)
        .map(BigInteger::longValueExact);
  }

  public static Call anchor(String root) {
    return call("anchor(bytes32)", root);
  }

  private static Call call(String signature, String root) {
    return Abi.call(ADDRESS, signature, Abi.word(Numeric.toBigInt(root)));
  }
}
