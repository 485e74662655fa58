package org.baseline.chain.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.Collection;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.Arrays;
import org.web3j.abi.datatypes.Type;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Hash;
import org.web3j.crypto.Sign;
import org.web3j.utils.Numeric;

/**
 * The key with which an organization signs for one instance: its own key plus a hash of the
 * instance's secret, as in the public derivation of BIP 32. Those who know the secret can derive
 * its address, only the organization can sign with it, and no one else can link the two.
 */
public final class OneTimeSigners {
  private static final byte[] PURPOSE = "baseline one-time signer 1".getBytes(UTF_8);
  private static final BigInteger ORDER = Sign.CURVE_PARAMS.getN();
  private static final int PUBLIC_KEY_SIZE = 64;

  private OneTimeSigners() {}

  public static Address addressOf(BigInteger organizationPublicKey, Fr instanceSecret) {
    ECPoint shift = Sign.publicPointFromPrivate(tweak(organizationPublicKey, instanceSecret));
    byte[] point = pointOf(organizationPublicKey).add(shift).getEncoded(false);
    return TypedMessage.addressOf(Sign.publicFromPoint(point));
  }

  /** Whoever learns this key and the secret learns the organization's key: never store it. */
  public static ECKeyPair keyOf(ECKeyPair identity, Fr instanceSecret) {
    BigInteger tweak = tweak(identity.getPublicKey(), instanceSecret);
    return ECKeyPair.create(identity.getPrivateKey().add(tweak).mod(ORDER));
  }

  /** The digest of a set of signers, as the Shield computes it. */
  public static Fr digest(Collection<Address> signers) {
    Type<?>[] sorted =
        signers.stream().distinct().sorted().map(Abi::address).toArray(Type<?>[]::new);
    return Fr.of(Numeric.toBigInt(Abi.keccak(sorted)).shiftRight(Byte.SIZE));
  }

  /** Throws IllegalArgumentException unless the key is a point of secp256k1. */
  static ECPoint pointOf(BigInteger publicKey) {
    return Sign.CURVE_PARAMS.getCurve().decodePoint(Arrays.prepend(bytesOf(publicKey), (byte) 4));
  }

  static byte[] bytesOf(BigInteger publicKey) {
    return Numeric.toBytesPadded(publicKey, PUBLIC_KEY_SIZE);
  }

  private static BigInteger tweak(BigInteger publicKey, Fr secret) {
    byte[] hash = Hash.sha3(Arrays.concatenate(PURPOSE, secret.toBytes(), bytesOf(publicKey)));
    return Numeric.toBigInt(hash).mod(ORDER);
  }
}
