package org.baseline.chain.contracts;

import java.math.BigInteger;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.FieldDigests;
import org.web3j.crypto.ECKeyPair;

/**
 * Names the token of one record. Whoever knows the instance's secret and the record's commitment
 * can derive it, only the record's proposer has its key, and no one else can link it to either.
 *
 * @param issuer the address of that key, which holds the token for as long as it is unsold
 */
public record ReceivableId(Address issuer) {
  private static final String PURPOSE = "baseline/receivable/1";

  public static ReceivableId of(
      BigInteger proposerPublicKey, Fr instanceSecret, Fr recordCommitment) {
    return new ReceivableId(
        OneTimeSigners.addressOf(proposerPublicKey, secretOf(instanceSecret, recordCommitment)));
  }

  /** As with any {@link OneTimeSigners one-time key}, never store it. */
  public static ECKeyPair keyOf(ECKeyPair proposer, Fr instanceSecret, Fr recordCommitment) {
    return OneTimeSigners.keyOf(proposer, secretOf(instanceSecret, recordCommitment));
  }

  /** The id as ERC-721 has it. */
  public BigInteger number() {
    return new BigInteger(1, issuer.bytes());
  }

  private static Fr secretOf(Fr instanceSecret, Fr recordCommitment) {
    return FieldDigests.derivedSalt(PURPOSE, recordCommitment.toHex(), instanceSecret);
  }
}
