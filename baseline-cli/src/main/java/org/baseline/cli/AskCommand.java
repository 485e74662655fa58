package org.baseline.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.statement.Ask;
import org.baseline.certificate.statement.Request;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.certificate.terms.PastAudits;
import org.baseline.localnet.LocalFailure;
import org.baseline.platform.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "ask",
    header = "Make a request to have a statement about an instance proved, with no node.",
    description =
        "The request has keys that are made here, and a fresh challenge. Send it to a party, keep"
            + " your copy, and check the answer with 'baseline verify ANSWER --request FILE'.")
final class AskCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "STATEMENT",
      description = "A line of CEL. 'baseline verify TERMS' lists what it can read.")
  String statement = "";

  @Option(
      names = "--terms",
      paramLabel = "TERMS",
      required = true,
      description = "The workflow's terms. They need no keys.")
  Path terms = Path.of("");

  @Option(
      names = "--about",
      paramLabel = "EXIT_PROOF",
      description = "An exit proof of the one instance that may answer (default: any).")
  @Nullable Path about;

  @Option(
      names = "--from",
      paramLabel = "NAME",
      description = "Who asks, for the admin who decides.")
  String from = "";

  @Option(
      names = "--max-items",
      paramLabel = "N",
      description = "Smaller keys, with room for so many items in a list (default: all).")
  @Nullable Integer maxItems;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "A new file for the request (default: standard output).")
  @Nullable Path out;

  @Override
  public void run() {
    CheckedTerms checked = EvidenceFiles.terms(terms, PastAudits.NONE);
    var question =
        new Ask(
            statement,
            from,
            Instant.now().truncatedTo(ChronoUnit.SECONDS),
            checked.chain(),
            about == null ? null : EvidenceFiles.exitProof(about, checked).signersDigest(),
            maxItems);
    String request;
    try {
      request = Json.write(Request.FORMAT.write(Request.of(question, checked)));
    } catch (BadCertificate e) {
      throw new LocalFailure(String.valueOf(e.getMessage()), e);
    }
    if (out == null) {
      spec.commandLine().getOut().println(request);
    } else {
      save(request, out);
    }
  }

  private void save(String request, Path file) {
    try {
      Files.writeString(file, request, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      throw new LocalFailure(file + " exists, and its answer could not be checked without it", e);
    } catch (IOException e) {
      throw new LocalFailure(file + " cannot be written: " + e.getMessage(), e);
    }
    spec.commandLine().getOut().println("Send " + file + " to a party, and keep your copy.");
  }
}
