package org.baseline.certificate.reading;

/**
 * A certificate, or another file of evidence, that does not hold. The message says why, and is safe
 * to print.
 */
public final class BadCertificate extends RuntimeException {
  public BadCertificate(String reason) {
    super(IssuerText.sentence(reason));
  }

  public static void unless(boolean condition, String reason) {
    if (!condition) {
      throw new BadCertificate(reason);
    }
  }
}
