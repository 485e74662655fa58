package org.baseline.bench;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.baseline.certificate.statement.Ask;
import org.baseline.certificate.statement.Request;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Member;
import org.baseline.localnet.NetworkFile;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "evidence",
    header = "Measure what a bank is given for an order of examples/purchase.yaml.",
    description =
        "The terms, the exit proof, and a statement about the first invoice, which is asked,"
            + " audited and answered several times.")
final class EvidenceBench implements Runnable {
  private static final int ROUNDS = 7;
  private static final String STATEMENT = "steps.invoice.total >= 5 && ledger.open['PO-1'] > 0";

  /** What one piece of work took, each time. */
  private record Stage(String name, List<Double> seconds) {
    Stage(String name) {
      this(name, new ArrayList<>());
    }

    <T> T time(Supplier<T> work) {
      long began = System.nanoTime();
      T result = work.get();
      seconds.add((System.nanoTime() - began) / 1e9);
      return result;
    }

    double median() {
      return Timing.percentile(50, seconds.stream().mapToDouble(Double::doubleValue));
    }
  }

  @Spec CommandSpec spec;

  @Option(names = "--lines", paramLabel = "N", description = "Each max_items (default: 10).")
  int lines = 10;

  @Override
  public void run() {
    if (lines < 2) {
      throw new LocalFailure("--lines must be at least 2");
    }
    LocalNetwork network = ScratchNetwork.create();
    NetworkFile file =
        network.up(
            List.of("buyer", "supplier"),
            OptionalInt.empty(),
            spec.commandLine().getErr()::println);
    Deployed workflow =
        Deployed.among(
            file.nodes(), requireNonNull(file.workgroupId()), Purchase.yaml("Evidence", lines));
    Member supplier = file.nodes().getLast();
    CheckedTerms terms = measureTerms(supplier, workflow);
    var purchase = new Purchase(file.nodes().getFirst(), supplier, workflow.id(), "PO", 2);
    var isAsked = new AtomicBoolean();
    purchase.order();
    purchase.runToItsClosing(
        step -> {
          if (step.equals("invoice") && !isAsked.getAndSet(true)) {
            measureExitProof(supplier, purchase);
            measureStatement(supplier, purchase, terms);
          }
        });
    measureExitProof(supplier, purchase);
  }

  private CheckedTerms measureTerms(Member party, Deployed workflow) {
    String path = "/workflows/" + workflow.id() + "/terms";
    Reply full = party.api().get(path).expect(200);
    CheckedTerms terms = CheckedTerms.of(full.json());
    var audit = new Stage("audit");
    audit.time(terms::audit);
    say(
        "Terms: %.1f MB, or %.0f kB with no keys. Auditing the keys: %.1f s",
        full.body().length() / 1e6,
        party.api().get(path + "?keys=false").expect(200).body().length() / 1e3,
        audit.median());
    return terms;
  }

  private void measureExitProof(Member party, Purchase purchase) {
    String path = purchase.path() + "/exit-proof";
    Reply bare = party.api().get(path).expect(200);
    Reply shown = party.api().get(path + "?disclose=invoice.total,invoice.invoice_number");
    say(
        "Exit proof after %d steps: %d bytes, or %d with two fields shown",
        bare.json().at("/last/position").intValue(),
        bare.body().length(),
        shown.expect(200).body().length());
  }

  private void measureStatement(Member party, Purchase purchase, CheckedTerms terms) {
    var question = new Ask(STATEMENT, "Bank", Instant.now(), terms.chain(), null, null);
    var made = new Stage("made");
    var audited = new Stage("audited");
    var answered = new Stage("answered");
    ApiClient api = party.api();
    int size = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String request =
          made.time(() -> Json.write(Request.FORMAT.write(Request.of(question, terms))));
      Reply taken = audited.time(() -> api.post(purchase.path() + "/questions", request));
      String approve = "/questions/" + taken.expect(201).id() + "/approve";
      answered.time(() -> api.post(approve)).expect(200);
      size = request.length();
    }
    say("%s, in a request of %.1f MB:", STATEMENT, size / 1e6);
    for (Stage stage : List.of(made, audited, answered)) {
      say(
          "  %-9s in %.2f s at first, with a median of %.2f s",
          stage.name(), stage.seconds().getFirst(), stage.median());
    }
  }

  private void say(String format, Object... values) {
    spec.commandLine().getOut().printf(Locale.ROOT, format + "%n", values).flush();
  }
}
