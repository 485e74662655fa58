package org.baseline.certificate.terms;

/** Remembers which terms have passed the audit of their keys, which can take minutes. */
public interface PastAudits {
  PastAudits NONE = (_, audit) -> audit.run();

  /**
   * Runs the audit, which throws if it fails, unless the same terms have passed before.
   *
   * @param fingerprint of the Shield's address and of every byte of the keys, in hexadecimal
   */
  void once(String fingerprint, Runnable audit);
}
