package org.baseline.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;

/** HKDF of RFC 5869, with SHA-256. */
final class Hkdf {
  private Hkdf() {}

  /**
   * The salt is the label: bytes that are derived under one tell nothing of those under another.
   */
  static byte[] derive(byte[] secret, String label, byte[] info, int length) {
    var generator = new HKDFBytesGenerator(new SHA256Digest());
    generator.init(new HKDFParameters(secret, label.getBytes(UTF_8), info));
    var derived = new byte[length];
    generator.generateBytes(derived, 0, length);
    return derived;
  }
}
