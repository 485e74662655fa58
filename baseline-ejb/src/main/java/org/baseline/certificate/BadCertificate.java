package org.baseline.certificate;

/** A certificate that does not hold. The message says why, to the person who holds the file. */
public final class BadCertificate extends RuntimeException {
  BadCertificate(String reason) {
    super(reason);
  }

  static void unless(boolean condition, String reason) {
    if (!condition) {
      throw new BadCertificate(reason);
    }
  }
}
