package org.baseline.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.baseline.platform.Entropy;
import org.web3j.utils.Numeric;

/** Seals bytes for a stated purpose: a format byte, then AES-GCM with the purpose as its AAD. */
final class SealingKey {
  private static final byte FORMAT = 1;

  private final byte[] key;

  SealingKey(byte[] key) {
    if (key.length != Aead.KEY_LENGTH) {
      throw new IllegalArgumentException("a sealing key has " + Aead.KEY_LENGTH + " bytes");
    }
    this.key = key.clone();
  }

  static SealingKey fromHex(String hex) {
    return new SealingKey(HexFormat.of().parseHex(Numeric.cleanHexPrefix(hex.strip())));
  }

  byte[] seal(byte[] clear, String purpose) {
    byte[] ciphertext =
        Aead.AES_GCM.encrypt(key, Entropy.bytes(Aead.NONCE_LENGTH), clear, purpose.getBytes(UTF_8));
    return ByteBuffer.allocate(1 + ciphertext.length).put(FORMAT).put(ciphertext).array();
  }

  /** Empty when the bytes were altered, or sealed under another key or for another purpose. */
  Optional<byte[]> open(byte[] sealed, String purpose) {
    if (sealed.length == 0 || sealed[0] != FORMAT) {
      throw new IllegalStateException(
          "the " + purpose + " is sealed in a format that this version does not know");
    }
    return Aead.AES_GCM.decrypt(
        key, Arrays.copyOfRange(sealed, 1, sealed.length), purpose.getBytes(UTF_8));
  }
}
