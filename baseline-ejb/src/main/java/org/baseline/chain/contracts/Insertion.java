package org.baseline.chain.contracts;

import java.math.BigInteger;
import java.util.List;
import org.baseline.chain.rpc.BlockId;
import org.web3j.crypto.Hash;
import org.web3j.protocol.core.methods.response.Log;

/** What a Shield's NewLeaf or NewLeaves event says. */
public record Insertion(
    long firstIndex, List<String> leaves, String root, String txHash, BlockId block) {
  private static final String NEW_LEAF = Hash.sha3String("NewLeaf(uint256,bytes32,bytes32)");
  private static final String NEW_LEAVES = Hash.sha3String("NewLeaves(uint256,bytes32[],bytes32)");
  public static final List<String> TOPICS = List.of(NEW_LEAF, NEW_LEAVES);

  /** Any contract can be tracked, so a malformed event is an IllegalArgumentException. */
  public static Insertion of(Log log) {
    List<BigInteger> words = Abi.words(log.getData());
    boolean single = log.getTopics().getFirst().equals(NEW_LEAF);
    // NewLeaves has the index, the array's offset, the root, the array's length, and the array.
    boolean wellFormed =
        single
            ? words.size() == 3
            : words.size() > 4 && words.get(3).equals(BigInteger.valueOf(words.size() - 4L));
    if (!wellFormed || words.getFirst().bitLength() > ShieldContract.HEIGHT) {
      throw new IllegalArgumentException("it emitted a malformed event");
    }
    List<BigInteger> leaves = single ? words.subList(1, 2) : words.subList(4, words.size());
    return new Insertion(
        words.getFirst().longValueExact(),
        leaves.stream().map(Abi::hex).toList(),
        Abi.hex(words.get(2)),
        log.getTransactionHash(),
        new BlockId(log.getBlockNumber().longValueExact(), log.getBlockHash()));
  }
}
