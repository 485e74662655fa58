package org.baseline.certificate;

import org.baseline.zk.rules.RuleException;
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
    AnyCertificate certificate = CertificateFile.read(document);
    try {
      return switch (certificate) {
        case Certificate first -> SequenceCheck.of(first);
        case ProcessCertificate second -> ProcessCheck.of(second);
      };
    } catch (IllegalArgumentException | RuleException e) {
      throw new BadCertificate(String.valueOf(e.getMessage()));
    }
  }
}
