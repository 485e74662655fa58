package org.baseline.chain.contracts;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.zk.field.Fr;
import org.web3j.crypto.Hash;
import org.web3j.protocol.core.methods.response.Log;

/** What a Shield of format 2 says of one instance, beside the events of its tree. */
public sealed interface InstanceEvent {
  String ADVANCED = Hash.sha3String("Advanced(uint256,uint256,uint256)");
  String NOTICE_GIVEN = Hash.sha3String("NoticeGiven(uint256,address,uint256)");

  /** Every event of a Shield of either format. */
  List<String> WITH_INSERTIONS =
      Stream.concat(Insertion.TOPICS.stream(), Stream.of(ADVANCED, NOTICE_GIVEN)).toList();

  /** These leaves are the instance's states. It comes before the event that brings them. */
  record Advanced(Fr signersDigest, long firstLeaf, long count) implements InstanceEvent {
    public boolean covers(long leaf) {
      return leaf >= firstLeaf && leaf < firstLeaf + count;
    }
  }

  record NoticeGiven(Fr signersDigest, long block) implements InstanceEvent {}

  /**
   * Empty for an event of another kind. Any contract can be tracked, so a malformed one is an
   * IllegalArgumentException.
   */
  static Optional<InstanceEvent> of(Log log) {
    List<String> topics = log.getTopics();
    boolean advanced = topics.getFirst().equals(ADVANCED);
    if (!advanced && !topics.getFirst().equals(NOTICE_GIVEN)) {
      return Optional.empty();
    }
    List<BigInteger> words = Abi.words(log.getData());
    if (topics.size() != 2
        || words.size() != 2
        || (advanced && words.stream().anyMatch(w -> w.bitLength() > ShieldContract.HEIGHT))) {
      throw new IllegalArgumentException("it emitted a malformed event");
    }
    Fr signersDigest = Fr.fromHex(topics.getLast());
    return Optional.of(
        advanced
            ? new Advanced(signersDigest, words.get(0).longValue(), words.get(1).longValue())
            : new NoticeGiven(signersDigest, log.getBlockNumber().longValueExact()));
  }
}
