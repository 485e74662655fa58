package org.baseline.cli;

import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.certificate.BadCertificate;
import org.baseline.certificate.CertificateCheck;
import org.baseline.certificate.CertificateFile;
import org.baseline.certificate.Findings;
import org.baseline.chain.ChainUnavailable;
import org.baseline.chain.Evm;
import org.baseline.localnet.LocalFailure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

@Command(
    name = "verify",
    header = "Check a certificate, with no node.",
    description = {
      "Says what the file proves, and what could not be checked. Exits with 0 if it holds, with 1"
          + " if it does not, and with 3 if it lacks keys or signatures that a full check needs."
    })
final class VerifyCommand implements Callable<Integer> {
  private static final int INCOMPLETE = 3;

  /** With these, a name in a file could move the cursor or forge a line of the report. */
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A certificate, as the API gives it.")
  Path path = Path.of("");

  @Option(
      names = "--rpc",
      paramLabel = "URL",
      description = "A JSON-RPC endpoint of the chain, to check the Merkle root there too.")
  @Nullable URI rpc;

  @Override
  public Integer call() {
    if (rpc != null && (rpc.getHost() == null || !rpc.toString().matches("https?:.*"))) {
      throw new ParameterException(spec.commandLine(), "--rpc must be like https://rpc.example");
    }
    JsonNode document = JsonFile.read(path);
    try {
      if (CertificateFile.isOne(document)) {
        return verifyCertificate(document, spec.commandLine().getOut());
      }
    } catch (ChainUnavailable e) {
      throw new LocalFailure("the chain could not be asked: " + e.getMessage(), e);
    }
    throw new LocalFailure(path + " is no kind of file that can be verified");
  }

  private int verifyCertificate(JsonNode document, PrintWriter out) {
    try {
      Findings findings = CertificateCheck.of(document);
      if (rpc != null) {
        try (var evm = new Evm(rpc)) {
          findings.confirmOn(evm);
        }
      }
      boolean complete = findings.areComplete();
      out.println(complete ? "The certificate is valid." : "The certificate is INCOMPLETE.");
      out.println();
      findings.lines().forEach(line -> out.println(printable(line)));
      return complete ? ExitCode.OK : INCOMPLETE;
    } catch (BadCertificate e) {
      out.println(printable("The certificate is NOT valid: " + e.getMessage() + "."));
      return ExitCode.SOFTWARE;
    }
  }

  private static String printable(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(
            found -> Matcher.quoteReplacement("\\u%04x".formatted(found.group().codePointAt(0))));
  }
}
