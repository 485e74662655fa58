package org.baseline.cli;

import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.certificate.BadCertificate;
import org.baseline.certificate.CertificateCheck;
import org.baseline.certificate.CertificateFile;
import org.baseline.certificate.Findings;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.claims.engine.ObjectCheck;
import org.baseline.localnet.LocalFailure;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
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
    header = "Check a certificate or a verification object, with no node.",
    description = {
      "Says what the file proves, and what could not be checked. Exits with 0 if it holds, with 1"
          + " if it does not, and with 3 if it lacks keys or signatures that a full check needs,"
          + " or the chain can neither confirm nor contradict it.",
      "A verification object exits with 3 if it is contested and has not been replayed."
    })
final class VerifyCommand implements Callable<Integer> {
  private static final int INCOMPLETE = 3;

  /** With these, a name in a file could move the cursor or forge a line of the report. */
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "A certificate or a verification object, as the API gives it.")
  Path path = Path.of("");

  @Option(
      names = "--rpc",
      paramLabel = "URL",
      description = "A JSON-RPC endpoint of the chain, to check what is anchored there.")
  @Nullable URI rpc;

  @Option(
      names = "--replay",
      paramLabel = "URL",
      description = "A JSON-RPC endpoint of the chain that a claim is about, to evaluate it anew.")
  @Nullable URI replay;

  @Option(
      names = "--require-current",
      description =
          "Exit with 3 unless the chain has exactly the certificate's executions, and no notice that it leaves out. Needs --rpc.")
  boolean requireCurrent;

  @Override
  public Integer call() {
    requireHttp("--rpc", rpc);
    requireHttp("--replay", replay);
    JsonNode document = JsonFile.read(path);
    try {
      if (ObjectCheck.recognizes(document)) {
        if (requireCurrent) {
          throw new ParameterException(spec.commandLine(), "--require-current is for certificates");
        }
        return verifyObject(document, spec.commandLine().getOut());
      }
      if (replay != null) {
        throw new ParameterException(spec.commandLine(), "--replay is for verification objects");
      }
      if (CertificateFile.isOne(document)) {
        return verifyCertificate(document, spec.commandLine().getOut());
      }
    } catch (ChainUnavailable e) {
      throw new LocalFailure("the chain could not be asked: " + e.getMessage(), e);
    }
    throw new LocalFailure(path + " is no kind of file that can be verified");
  }

  private int verifyCertificate(JsonNode document, PrintWriter out) {
    if (requireCurrent && rpc == null) {
      throw new ParameterException(spec.commandLine(), "--require-current needs --rpc");
    }
    try {
      Findings findings = CertificateCheck.of(document);
      if (rpc != null) {
        try (var evm = new Evm(rpc)) {
          findings.confirmOn(evm);
        }
      }
      findings.lines().forEach(out::println);
      return findings.areComplete() && (!requireCurrent || findings.areCurrent())
          ? ExitCode.OK
          : INCOMPLETE;
    } catch (BadCertificate e) {
      out.println("The certificate is NOT valid: " + e.getMessage() + ".");
      return ExitCode.SOFTWARE;
    }
  }

  private int verifyObject(JsonNode document, PrintWriter out) {
    try {
      ObjectCheck check = ObjectCheck.of(document);
      var lines = new ArrayList<>(check.summary());
      lines.add(
          check.claimsAnAnchor()
              ? ask(rpc, check::confirmAnchor)
                  .orElse("Not checked: that its root is on chain (--rpc)")
              : "Not anchored");
      lines.add(
          ask(replay, check::replay)
              .orElse("Not checked: that the chain bears out the result (--replay)"));
      boolean disputed = check.isContested() && replay == null;
      out.println(disputed ? "The object is intact, but CONTESTED." : "The object is intact.");
      out.println();
      lines.forEach(line -> out.println(printable(line)));
      return disputed ? INCOMPLETE : ExitCode.OK;
    } catch (Refusal e) {
      if (e.code() == ErrorCode.CONSTRUCTION_TIMEOUT) {
        throw new LocalFailure(e.reason(), e);
      }
      out.println(printable("The object is NOT valid: " + e.reason()));
      return ExitCode.SOFTWARE;
    }
  }

  private static Optional<String> ask(@Nullable URI endpoint, Function<Evm, String> question) {
    return Optional.ofNullable(endpoint)
        .map(
            url -> {
              try (var evm = new Evm(url)) {
                return question.apply(evm);
              }
            });
  }

  private void requireHttp(String option, @Nullable URI url) {
    if (url != null && (url.getHost() == null || !url.toString().matches("https?:.*"))) {
      throw new ParameterException(
          spec.commandLine(), option + " must be like https://rpc.example");
    }
  }

  private static String printable(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(
            found -> Matcher.quoteReplacement("\\u%04x".formatted(found.group().codePointAt(0))));
  }
}
