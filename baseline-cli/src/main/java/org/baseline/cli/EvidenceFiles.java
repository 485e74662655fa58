package org.baseline.cli;

import java.nio.file.Path;
import java.util.function.Function;
import org.baseline.certificate.exit.ExitCheck;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.statement.Request;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.certificate.terms.PastAudits;
import org.baseline.localnet.LocalFailure;
import tools.jackson.databind.JsonNode;

/** Reads the files that go with a piece of evidence. A fault in one is told with its name. */
final class EvidenceFiles {
  private EvidenceFiles() {}

  static CheckedTerms terms(Path file, PastAudits past) {
    return read(file, document -> CheckedTerms.of(document, past));
  }

  static Request request(Path file) {
    return read(file, Request.FORMAT::read);
  }

  static ExitCheck exitProof(Path file, CheckedTerms terms) {
    return read(file, document -> ExitCheck.of(document, terms));
  }

  private static <T> T read(Path file, Function<JsonNode, T> check) {
    try {
      return check.apply(JsonFile.read(file));
    } catch (BadCertificate e) {
      throw new LocalFailure(file + " is NOT valid: " + e.getMessage(), e);
    }
  }
}
