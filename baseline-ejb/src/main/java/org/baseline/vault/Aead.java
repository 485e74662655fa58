package org.baseline.vault;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.Arrays;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Authenticated encryption under a 256-bit key. A ciphertext is nonce, text, then tag. */
enum Aead {
  /** NIST SP 800-38D. */
  AES_GCM("AES/GCM/NoPadding", "AES"),
  /** RFC 8439. */
  CHACHA20_POLY1305("ChaCha20-Poly1305", "ChaCha20");

  static final int KEY_LENGTH = 32;
  static final int NONCE_LENGTH = 12;
  private static final int TAG_LENGTH = 16;

  private final String transformation;
  private final String algorithm;

  Aead(String transformation, String algorithm) {
    this.transformation = transformation;
    this.algorithm = algorithm;
  }

  byte[] encrypt(byte[] key, byte[] nonce, byte[] clear, byte[] associated) {
    try {
      byte[] text = cipher(Cipher.ENCRYPT_MODE, key, nonce, associated).doFinal(clear);
      return ByteBuffer.allocate(NONCE_LENGTH + text.length).put(nonce).put(text).array();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has " + transformation, e);
    }
  }

  /** Empty when the ciphertext was altered or belongs to another key. */
  Optional<byte[]> decrypt(byte[] key, byte[] ciphertext, byte[] associated) {
    if (ciphertext.length < NONCE_LENGTH + TAG_LENGTH) {
      return Optional.empty();
    }
    byte[] nonce = Arrays.copyOf(ciphertext, NONCE_LENGTH);
    try {
      return Optional.of(
          cipher(Cipher.DECRYPT_MODE, key, nonce, associated)
              .doFinal(ciphertext, NONCE_LENGTH, ciphertext.length - NONCE_LENGTH));
    } catch (AEADBadTagException e) {
      return Optional.empty();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has " + transformation, e);
    }
  }

  private Cipher cipher(int mode, byte[] key, byte[] nonce, byte[] associated)
      throws GeneralSecurityException {
    AlgorithmParameterSpec parameters =
        this == AES_GCM
            ? new GCMParameterSpec(TAG_LENGTH * Byte.SIZE, nonce)
            : new IvParameterSpec(nonce);
    Cipher cipher = Cipher.getInstance(transformation);
    cipher.init(mode, new SecretKeySpec(key, algorithm), parameters);
    cipher.updateAAD(associated);
    return cipher;
  }
}
