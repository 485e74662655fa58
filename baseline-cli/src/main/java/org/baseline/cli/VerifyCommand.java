package org.baseline.cli;

import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.baseline.certificate.CertificateCheck;
import org.baseline.certificate.CertificateFile;
import org.baseline.certificate.Findings;
import org.baseline.certificate.exit.ExitCheck;
import org.baseline.certificate.exit.ExitProofFile;
import org.baseline.certificate.exit.HolderDemand;
import org.baseline.certificate.instance.ChainView;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.Verdict;
import org.baseline.certificate.statement.Answer;
import org.baseline.certificate.statement.AnswerCheck;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.certificate.terms.PastAudits;
import org.baseline.certificate.terms.TermsFile;
import org.baseline.certificate.terms.TermsReport;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.claims.engine.ObjectCheck;
import org.baseline.localnet.LocalFailure;
import org.baseline.platform.Address;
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
    header = "Check an exit proof, an answer or a certificate, with no node.",
    description = {
      "Says what the file proves, and what could not be checked. Exits with 0 if it holds, with 1"
          + " if it does not, and with 3 if it lacks keys or signatures that a full check needs,"
          + " or the chain can neither confirm nor contradict it.",
      "With --terms or --request it exits with 0 only if the state is the chain's confirmed head.",
      "It also checks a workflow's terms, and a verification object. That exits with 3 if it is"
          + " contested and has not been replayed."
    })
final class VerifyCommand implements Callable<Integer> {
  private static final int NOT_CONFIRMED = 3;

  /**
   * A kind of file.
   *
   * @param options those that it takes beside {@code --rpc}
   */
  private record Kind(
      String name, Predicate<JsonNode> recognizes, Check check, List<String> options) {}

  private interface Check {
    Verdict of(JsonNode document, @Nullable Evm evm);
  }

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "As the API gives it.")
  Path path = Path.of("");

  @Option(
      names = "--rpc",
      paramLabel = "URL",
      description = "A JSON-RPC endpoint of the chain, to check what is anchored there.")
  @Nullable URI rpc;

  @Option(
      names = "--terms",
      paramLabel = "TERMS",
      description = "The workflow's terms, for an exit proof or a certificate with no keys.")
  @Nullable Path terms;

  @Option(
      names = "--request",
      paramLabel = "REQUEST",
      description = "For an answer: your own copy of the file that 'baseline ask' made.")
  @Nullable Path request;

  @Option(
      names = "--confirmations",
      paramLabel = "N",
      description = "The depth at which you rely on a block (default: 12, or 2 on a local chain).")
  @Nullable Integer confirmations;

  @Option(
      names = "--require-unsold",
      description = "Exit with 3 unless the exit proof shows a receivable, and none that is sold.")
  boolean requireUnsold;

  @Option(
      names = "--require-holder",
      paramLabel = "ADDRESS",
      description = "Exit with 3 unless it shows a receivable, and this address holds each.")
  @Nullable String holder;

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

  private final List<Kind> kinds =
      List.of(
          new Kind(
              "certificate",
              CertificateFile::isOne,
              this::certificate,
              List.of("--terms", "--confirmations", "--require-current")),
          new Kind(
              "exit proof",
              ExitProofFile::isOne,
              this::exitProof,
              List.of(
                  "--terms",
                  "--confirmations",
                  "--require-current",
                  "--require-unsold",
                  "--require-holder")),
          new Kind(
              "answer",
              Answer.FORMAT::isOf,
              this::answer,
              List.of("--request", "--confirmations", "--require-current")),
          new Kind("file of terms", TermsFile.FORMAT::isOf, this::terms, List.of()),
          new Kind(
              "verification object", ObjectCheck::recognizes, this::object, List.of("--replay")));

  @Override
  public Integer call() {
    requireHttp("--rpc", rpc);
    requireHttp("--replay", replay);
    JsonNode document = JsonFile.read(path);
    Kind kind =
        kinds.stream()
            .filter(each -> each.recognizes().test(document))
            .findFirst()
            .orElseThrow(() -> new LocalFailure(path + " is no kind of file that can be verified"));
    requireOptionsOf(kind);
    PrintWriter out = spec.commandLine().getOut();
    try (Evm evm = rpc == null ? null : new Evm(rpc)) {
      Verdict verdict = kind.check().of(document, evm);
      verdict.lines().forEach(out::println);
      return verdict.isConfirmed() ? ExitCode.OK : NOT_CONFIRMED;
    } catch (BadCertificate e) {
      out.println("The " + kind.name() + " is NOT valid: " + e.getMessage() + ".");
      return ExitCode.SOFTWARE;
    } catch (ObjectReport.NotValid e) {
      out.println(e.getMessage());
      return ExitCode.SOFTWARE;
    } catch (ChainUnavailable e) {
      throw new LocalFailure("the chain could not be asked: " + e.getMessage(), e);
    }
  }

  private Verdict certificate(JsonNode document, @Nullable Evm evm) {
    if (requireCurrent && evm == null) {
      throw misuse("--require-current needs --rpc");
    }
    if (confirmations != null && terms == null) {
      throw misuse("for a certificate, --confirmations needs --terms");
    }
    Findings findings =
        CertificateCheck.of(
            document, terms == null ? null : EvidenceFiles.terms(terms, pastAudits()));
    if (evm != null) {
      findings.confirmOn(evm);
    }
    if (terms != null) {
      return findings.verdictAsHead(evm == null ? null : viewOf(evm));
    }
    return new Verdict(
        findings.areComplete() && (!requireCurrent || findings.areCurrent()), findings.lines());
  }

  private Verdict exitProof(JsonNode document, @Nullable Evm evm) {
    if (terms == null) {
      throw misuse("an exit proof needs --terms, the file from GET /workflows/{id}/terms");
    }
    HolderDemand demand = demand();
    return ExitCheck.of(document, EvidenceFiles.terms(terms, pastAudits()))
        .verdict(evm == null ? null : viewOf(evm), demand);
  }

  private Verdict answer(JsonNode document, @Nullable Evm evm) {
    if (request == null || evm == null) {
      throw misuse("an answer needs --request, the file that you made, and --rpc");
    }
    return new AnswerCheck(document, EvidenceFiles.request(request)).verdictOn(viewOf(evm));
  }

  private Verdict terms(JsonNode document, @Nullable Evm evm) {
    return TermsReport.of(CheckedTerms.of(document, pastAudits()), evm);
  }

  private Verdict object(JsonNode document, @Nullable Evm evm) {
    try (Evm replayed = replay == null ? null : new Evm(replay)) {
      return ObjectReport.of(document, evm, replayed);
    }
  }

  private PastAudits pastAudits() {
    return AuditMarks.ofUser(spec.commandLine().getErr());
  }

  private HolderDemand demand() {
    if (holder == null) {
      return requireUnsold ? new HolderDemand.Unsold() : new HolderDemand.None();
    }
    if (requireUnsold) {
      throw misuse("give --require-unsold or --require-holder, not both");
    }
    try {
      return new HolderDemand.HeldBy(new Address(holder));
    } catch (IllegalArgumentException e) {
      throw misuse("--require-holder: " + e.getMessage());
    }
  }

  private ChainView viewOf(Evm evm) {
    if (confirmations != null && confirmations < 1) {
      throw misuse("--confirmations must be 1 or more");
    }
    return ChainView.of(evm, confirmations);
  }

  /** An option that is passed over would look like a check that was made. */
  private void requireOptionsOf(Kind kind) {
    for (Kind other : kinds) {
      for (String option : other.options()) {
        if (!kind.options().contains(option)
            && spec.commandLine().getParseResult().hasMatchedOption(option)) {
          throw misuse("%s is for %ss".formatted(option, other.name()));
        }
      }
    }
  }

  private void requireHttp(String option, @Nullable URI url) {
    if (url != null && (url.getHost() == null || !url.toString().matches("https?:.*"))) {
      throw misuse(option + " must be like https://rpc.example");
    }
  }

  private ParameterException misuse(String problem) {
    return new ParameterException(spec.commandLine(), problem);
  }
}
