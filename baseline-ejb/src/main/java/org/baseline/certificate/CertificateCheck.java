package org.baseline.certificate;

import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.zk.rules.RuleException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Checks all that a certificate claims and that can be checked with no network. It takes the issuer
 * for a liar: the rules give the circuits, those the keys, the keys the Shield's address, and every
 * party signed each proved state for that address.
 */
public final class CertificateCheck {
  private CertificateCheck() {}

  /** Throws {@link BadCertificate} unless all of it holds. */
  public static Findings of(JsonNode document) {
    return of(document, null);
  }

  /** The same with its workflow's terms, which have the keys that a small certificate lacks. */
  public static Findings of(JsonNode document, @Nullable CheckedTerms terms) {
    AnyCertificate certificate = CertificateFile.read(document);
    BadCertificate.unless(
        terms == null || certificate instanceof ProcessCertificate,
        "it is of workflow format 1, and so not of these terms");
    try {
      return switch (certificate) {
        case Certificate first -> SequenceCheck.of(first);
        case ProcessCertificate second -> ProcessCheck.of(second, terms);
      };
    } catch (IllegalArgumentException | RuleException e) {
      throw new BadCertificate(String.valueOf(e.getMessage()));
    }
  }
}
