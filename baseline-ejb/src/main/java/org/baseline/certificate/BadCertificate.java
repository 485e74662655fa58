package org.baseline.certificate;

/** A certificate that does not hold. The message says why, and is safe to print. */
public final class BadCertificate extends RuntimeException {
  BadCertificate(String reason) {
    super(IssuerText.sentence(reason));
  }

  static void unless(boolean condition, String reason) {
    if (!condition) {
      throw new BadCertificate(reason);
    }
  }
}
