package org.baseline.vault;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.baseline.platform.Address;
import org.baseline.platform.Entropy;
import org.baseline.platform.Refusal;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.math.ec.ECPoint;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.ECDSASignature;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Keys;
import org.web3j.crypto.Sign;
import org.web3j.utils.Numeric;

/**
 * ECDSA on secp256k1 as Ethereum has it: the message is a 32-byte digest, the nonce is that of RFC
 * 6979, and a signature is r, the lower s, and the recovery id.
 */
final class Secp256k1 implements KeyScheme.Signing {
  private static final BigInteger ORDER = Sign.CURVE_PARAMS.getN();
  private static final int WORD = 32;
  private static final int LEGACY_RECOVERY_OFFSET = 27;

  static byte[] newPrivateKey() {
    while (true) {
      byte[] candidate = Entropy.bytes(WORD);
      if (isScalar(new BigInteger(1, candidate))) {
        return candidate;
      }
    }
  }

  /** The public key is the uncompressed point of SEC 1. */
  static Material materialOf(ECKeyPair pair) {
    return new Material(
        Numeric.toBytesPadded(pair.getPrivateKey(), WORD),
        "0x04" + Numeric.toHexStringNoPrefixZeroPadded(pair.getPublicKey(), 4 * WORD),
        new Address("0x" + Keys.getAddress(pair)));
  }

  @Override
  public Material generate() {
    return materialOf(ECKeyPair.create(newPrivateKey()));
  }

  @Override
  public byte[] sign(byte[] secret, byte[] message, @Nullable String algorithm) {
    Sign.SignatureData signature =
        Sign.signMessage(digest(message), ECKeyPair.create(secret), false);
    return ByteBuffer.allocate(2 * WORD + 1)
        .put(signature.getR())
        .put(signature.getS())
        .put((byte) (signature.getV()[0] - LEGACY_RECOVERY_OFFSET))
        .array();
  }

  @Override
  public boolean verifies(
      String publicKey, byte[] message, byte[] signature, @Nullable String algorithm) {
    BigInteger expected = coordinates(publicKey);
    byte[] digest = digest(message);
    if (signature.length != 2 * WORD + 1) {
      return false;
    }
    var pair =
        new ECDSASignature(
            new BigInteger(1, signature, 0, WORD), new BigInteger(1, signature, WORD, WORD));
    int last = signature[2 * WORD];
    int recovery = last >= LEGACY_RECOVERY_OFFSET ? last - LEGACY_RECOVERY_OFFSET : last;
    if ((recovery != 0 && recovery != 1) || !isScalar(pair.r) || !isScalar(pair.s)) {
      return false;
    }
    try {
      return pair.isCanonical()
          && expected.equals(Sign.recoverFromSignature(recovery, pair, digest));
    } catch (IllegalArgumentException e) {
      // No point has r as its x, or the key that it recovers is the point at infinity.
      return false;
    }
  }

  private static byte[] digest(byte[] message) {
    if (message.length != WORD) {
      throw Refusal.invalid("message", "message must be a digest of 32 bytes for a secp256k1 key");
    }
    return message;
  }

  private static BigInteger coordinates(String publicKey) {
    try {
      ECPoint point = Sign.CURVE_PARAMS.getCurve().decodePoint(Hex.parse("public_key", publicKey));
      byte[] encoded =
          new ECPublicKeyParameters(point, new ECDomainParameters(Sign.CURVE_PARAMS))
              .getQ()
              .getEncoded(false);
      return new BigInteger(1, encoded, 1, 2 * WORD);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw Refusal.invalid("public_key", "public_key is not a point of secp256k1");
    }
  }

  private static boolean isScalar(BigInteger value) {
    return value.signum() > 0 && value.compareTo(ORDER) < 0;
  }
}
