package org.baseline.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.baseline.localnet.Anvil;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.Member;
import org.baseline.localnet.NetworkFile;
import org.baseline.localnet.Reply;
import org.baseline.yaml.Applier;
import org.baseline.yaml.Example;
import org.baseline.yaml.StepTerms;
import org.baseline.yaml.WorkflowFile;
import org.bouncycastle.jcajce.provider.digest.Keccak;
import tools.jackson.databind.JsonNode;

/** The demo's story. Every time, hash and refusal in it is what the nodes or the chain answered. */
final class Story {
  private final Example example = Example.named("procure-to-pay");
  private final Member buyer;
  private final Member supplier;
  private final String workgroupId;
  private final Anvil chain;
  private final PrintWriter out;
  private int chapters;

  Story(NetworkFile network, Anvil chain, PrintWriter out) {
    this.buyer = network.member("buyer").orElseThrow();
    this.supplier = network.member("supplier").orElseThrow();
    this.workgroupId = requireNonNull(network.workgroupId());
    this.chain = chain;
    this.out = out;
  }

  void tell() {
    chapter("Buyer and Supplier each run a node, and have joined one workgroup.");
    new Table()
        .row(" ", "Buyer", buyer.address(), buyer.url())
        .row(" ", "Supplier", supplier.address(), supplier.url())
        .print(out);

    chapter("Buyer deploys examples/procure-to-pay. Each step's rules become a circuit.");
    Applier.Applied deployed = deploy(example.workflow());
    var workflow = new DemoWorkflow(deployed.workflowId(), List.of(buyer, supplier));
    DemoWorkflow purchase = workflow.awaitEverywhere().instantiate();

    chapter("Supplier tries to place the order itself.");
    line(
        "Refused: "
            + purchase
                .execute(supplier, "order", example.record("order"))
                .expect(403)
                .text("message"));

    chapter("Buyer orders 100 units at 12.50.");
    baseline(purchase, buyer, "order");

    chapter("Only 90 arrive, and Buyer records the receipt.");
    baseline(purchase, buyer, "receipt");

    chapter("Supplier invoices all 100.");
    Reply refusal = purchase.execute(supplier, "invoice", example.record("invoice-for-too-many"));
    line("Refused: " + refusal.expect(422).text("message"));

    chapter("Supplier corrects the invoice to 90 units, 1125.00.");
    baseline(purchase, supplier, "invoice");

    chapter("Both nodes and the contract hold the same Merkle root.");
    compareRoots(deployed.shield());
    line("The chain has three commitments and their proofs, and no quantity, price or date.");
  }

  private Applier.Applied deploy(WorkflowFile file) {
    var rules = new Table();
    for (StepTerms step : file.steps()) {
      step.spec().rules().forEach(rule -> rules.row(" ", step.name(), rule));
    }
    rules.print(out);
    var clock = Stopwatch.start();
    Applier.Applied applied = new Applier(buyer.api(), workgroupId, Map.of()).apply(file, _ -> {});
    line("Buyer made the keys, and Supplier checked them against the rules: " + clock);
    line("Shield contract " + applied.shield());
    return applied;
  }

  private void baseline(DemoWorkflow purchase, Member author, String step) {
    var clock = Stopwatch.start();
    Reply proposal = purchase.execute(author, step, example.record(step)).expect(201);
    stage(clock, "proved", "commitment " + brief(proposal.text("commitment")));

    JsonNode agreed = purchase.await(proposal.id(), "agreed", "anchored", "final");
    stage(clock, "countersigned", agreed.path("signed_by").size() + " signatures");

    JsonNode anchored = purchase.await(proposal.id(), "anchored", "final");
    String transaction = anchored.path("tx_hash").asString();
    String gas = chain.call("eth_getTransactionReceipt", transaction).path("gasUsed").asString();
    String cost = String.format(Locale.ROOT, "%,d gas", Long.decode(gas));
    stage(clock, "anchored", "transaction " + brief(transaction) + ", " + cost);

    purchase.await(proposal.id(), "final");
    stage(clock, "final", "leaf " + anchored.path("leaf_index") + ", on both nodes");
  }

  private void compareRoots(String shield) {
    String atBuyer = buyer.api().rpc("/jsonrpc", "baseline_getRoot", shield).asString();
    String atSupplier = supplier.api().rpc("/jsonrpc", "baseline_getRoot", shield).asString();
    var call = Map.of("to", shield, "data", selector("latestRoot()"));
    String onChain = chain.call("eth_call", call, "latest").asString();
    new Table()
        .row(" ", "Buyer", atBuyer)
        .row(" ", "Supplier", atSupplier)
        .row(" ", "Shield", onChain)
        .print(out);
    if (!atBuyer.equals(onChain) || !atSupplier.equals(onChain)) {
      throw new LocalFailure("the roots differ");
    }
  }

  private void chapter(String headline) {
    out.println();
    out.println(++chapters + ".   " + headline);
  }

  private void stage(Stopwatch clock, String name, String detail) {
    line("%6s  %-15s%s".formatted(clock, name, detail));
  }

  private void line(String text) {
    out.println("     " + text);
  }

  private static String brief(String hash) {
    return hash.substring(0, 10) + ".." + hash.substring(hash.length() - 6);
  }

  private static String selector(String signature) {
    byte[] hash = new Keccak.Digest256().digest(signature.getBytes(US_ASCII));
    return "0x" + HexFormat.of().formatHex(hash, 0, 4);
  }
}
