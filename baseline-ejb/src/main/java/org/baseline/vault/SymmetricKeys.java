package org.baseline.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.baseline.platform.Entropy;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;

/** Keys for authenticated encryption, and further keys that are derived from them. */
record SymmetricKeys(Aead cipher) implements KeyScheme.Encrypting {
  private static final byte[] NOTHING_ASSOCIATED = {};

  @Override
  public Material generate() {
    return new Material(Entropy.bytes(Aead.KEY_LENGTH), null, null);
  }

  /**
   * A nonce that is used for two texts gives both away, and lets anyone forge. So a user's nonce is
   * mixed with the text, as in SIV: reusing it only shows which texts are equal.
   */
  @Override
  public byte[] encrypt(byte[] secret, byte[] clear, @Nullable String nonce) {
    byte[] used =
        nonce == null
            ? Entropy.bytes(Aead.NONCE_LENGTH)
            : Hkdf.derive(
                secret, "baseline nonce 1 " + Sha256.hex(nonce), clear, Aead.NONCE_LENGTH);
    return cipher.encrypt(secret, used, clear, NOTHING_ASSOCIATED);
  }

  @Override
  public Optional<byte[]> decrypt(byte[] secret, byte[] ciphertext) {
    return cipher.decrypt(secret, ciphertext, NOTHING_ASSOCIATED);
  }

  /** The same nonce and context give the same key. */
  static Material derive(byte[] secret, @Nullable Long nonce, String context) {
    String label = "baseline key 1 " + (nonce == null ? Hex.format(Entropy.bytes(16)) : nonce);
    return new Material(
        Hkdf.derive(secret, label, context.getBytes(UTF_8), Aead.KEY_LENGTH), null, null);
  }
}
