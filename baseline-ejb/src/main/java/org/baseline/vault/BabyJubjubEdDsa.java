package org.baseline.vault;

import static org.baseline.vault.BabyJubjub.BASE;
import static org.baseline.vault.BabyJubjub.BYTES;
import static org.baseline.vault.BabyJubjub.ORDER;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.baseline.platform.Entropy;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * iden3's EdDSA-Poseidon on Baby Jubjub (Baylina and Bellés, "EdDSA for Baby Jubjub Elliptic
 * Curve"), whose signatures circom's circuits can check. The key and the nonce come from the seed
 * by HKDF in place of BLAKE-512, which no verifier can tell.
 *
 * <p>The scheme signs one field element. That is the message's SHA-256, reduced, or with the
 * algorithm {@code field} the message itself as a big-endian number.
 */
final class BabyJubjubEdDsa implements KeyScheme.Signing {
  private static final String FIELD_ELEMENT = "field";
  private static final BigInteger COFACTOR = BigInteger.valueOf(8);

  @Override
  public Material generate() {
    byte[] seed = Entropy.bytes(BYTES);
    return new Material(seed, "0x" + Hex.format(baseTimes(privateScalar(seed)).compress()), null);
  }

  @Override
  public byte[] sign(byte[] secret, byte[] message, @Nullable String algorithm) {
    BigInteger element = element(message, algorithm);
    BigInteger key = privateScalar(secret);
    BigInteger nonce = scalar(secret, "nonce", BabyJubjub.littleEndian(element));
    BabyJubjub commitment = baseTimes(nonce);
    BigInteger s =
        nonce.add(challenge(commitment, baseTimes(key), element).multiply(key)).mod(ORDER);
    return ByteBuffer.allocate(2 * BYTES)
        .put(commitment.compress())
        .put(BabyJubjub.littleEndian(s))
        .array();
  }

  @Override
  public boolean verifies(
      String publicKey, byte[] message, byte[] signature, @Nullable String algorithm) {
    BigInteger element = element(message, algorithm);
    BabyJubjub signer =
        BabyJubjub.decompress(Hex.parse("public_key", publicKey, BYTES))
            // Anyone could sign for a point of small order.
            .filter(point -> !point.times(COFACTOR).equals(BabyJubjub.IDENTITY))
            .orElseThrow(
                () -> Refusal.invalid("public_key", "public_key is not a key on Baby Jubjub"));
    if (signature.length != 2 * BYTES) {
      return false;
    }
    BigInteger s = BabyJubjub.fromLittleEndian(Arrays.copyOfRange(signature, BYTES, 2 * BYTES));
    return s.compareTo(ORDER) < 0
        && BabyJubjub.decompress(Arrays.copyOf(signature, BYTES))
            .map(
                commitment -> commitment.plus(signer.times(challenge(commitment, signer, element))))
            .filter(sum -> sum.affine().equals(BASE.times(s)))
            .isPresent();
  }

  private static BigInteger challenge(
      BabyJubjub commitment, BabyJubjub signer, BigInteger element) {
    return Bn254Poseidon.hash(commitment.x(), commitment.y(), signer.x(), signer.y(), element)
        .multiply(COFACTOR);
  }

  private static BigInteger element(byte[] message, @Nullable String algorithm) {
    if (algorithm == null) {
      return new BigInteger(1, Sha256.of(message)).mod(BabyJubjub.P);
    }
    if (!algorithm.equals(FIELD_ELEMENT)) {
      throw Refusal.invalid("options.algorithm", "options.algorithm must be field, or left out");
    }
    var element = new BigInteger(1, message);
    if (element.compareTo(BabyJubjub.P) >= 0) {
      throw Refusal.invalid("message", "message must be an element of BN254's scalar field");
    }
    return element;
  }

  private static BigInteger privateScalar(byte[] seed) {
    return scalar(seed, "key", new byte[0]);
  }

  /** Twice the bytes that are needed, so that reducing leaves no bias to speak of. */
  private static BigInteger scalar(byte[] seed, String use, byte[] info) {
    return new BigInteger(1, Hkdf.derive(seed, "baseline babyjubjub 1 " + use, info, 2 * BYTES))
        .mod(ORDER);
  }

  /** BigInteger's timing depends on its operands, so a secret is blinded afresh each time. */
  private static BabyJubjub baseTimes(BigInteger secret) {
    BigInteger blind = new BigInteger(1, Entropy.bytes(16)).setBit(128);
    return BASE.times(secret.add(blind.multiply(ORDER)));
  }
}
