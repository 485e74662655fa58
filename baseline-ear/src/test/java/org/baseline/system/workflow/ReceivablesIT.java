package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.baseline.chain.contracts.Abi;
import org.baseline.chain.rpc.Call;
import org.baseline.localnet.Reply;
import org.baseline.platform.Address;
import org.baseline.system.support.Crowd;
import org.baseline.system.support.Erp;
import org.baseline.system.support.EventStream;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.baseline.yaml.Applier;
import org.baseline.yaml.WorkflowFile;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.crypto.Keys;
import tools.jackson.databind.JsonNode;

class ReceivablesIT {
  private static final String BILLING =
      """
      format: 2
      name: %s
      version: 1.0.0
      roles: [supplier, buyer]
      steps:
        - name: %s
          by: supplier
          key: number
          unique: true
          token: true
          fields: {number: string}
      """;

  @AutoClose private static final Erp ERP = new Erp();
  private static Party supplier;
  private static Party buyer;
  private static Flow billing;

  /** A final invoice, and the path of its receivable. */
  private record Invoice(Flow instance, String path) {
    static Invoice numbered(String number) {
      Flow instance = billing.start();
      String executionId = instance.agree(supplier, "bill", Map.of("number", number));
      instance.await(executionId, "final");
      return new Invoice(instance, instance.path() + "/executions/" + executionId + "/receivable");
    }

    Invoice minted() {
      assertThat(supplier.api().post(path).expect(202).text("status")).isEqualTo("minting");
      await(supplier, "status", "unsold");
      return this;
    }

    Reply transfer(Party asker, String to) {
      return asker.api().post(path + "/transfer", Map.of("to", to));
    }

    JsonNode await(Party party, String field, String value) {
      return Waiting.until(
          () -> party.api().get(path).expect(200).json(),
          receivable -> receivable.path(field).asString("").equals(value));
    }
  }

  @BeforeAll
  static void deploy() {
    supplier = TestNetwork.supplier().newOrganization("Receivables supplier");
    buyer = TestNetwork.buyer().newOrganization("Receivables buyer");
    String workgroupId = TestNetwork.newWorkgroup("Billing", supplier, buyer).id();
    ERP.connect(buyer, workgroupId, Map.of("events", List.of("receivable.changed")));
    billing = apply("Billing", "bill", workgroupId);
  }

  @Test
  void invoiceIsSoldOnceAndTheBuyerLearnsEachHolderFromTheChain() throws Exception {
    List<String> banks = List.of(newBank(), newBank());
    Invoice invoice = Invoice.numbered("INV-1");
    assertThat(invoice.transfer(supplier, banks.getFirst()).expect(409).text("message"))
        .endsWith("the token is not minted");
    buyer.api().post(invoice.path).expect(403);

    JsonNode unsold = invoice.minted().await(buyer, "status", "unsold");
    assertThat(unsold.path("holder")).isEqualTo(unsold.path("issuer"));
    assertThat(unsold.path("holder_name").asString()).isEqualTo("Receivables supplier");
    supplier.api().post(invoice.path).expect(409);
    invoice.transfer(buyer, banks.getFirst()).expect(403);

    List<Reply> both = Crowd.send(2, 2, i -> invoice.transfer(supplier, banks.get(i)));
    assertThat(both).extracting(Reply::status).containsExactlyInAnyOrder(202, 409);
    String bank = banks.get(both.getFirst().status() == 202 ? 0 : 1);
    JsonNode sold = invoice.await(buyer, "holder", bank);
    assertThat(sold.path("held_by_issuer").asBoolean()).isFalse();
    assertThat(invoice.await(supplier, "status", "sold")).isEqualTo(sold);
    assertThat(invoice.transfer(supplier, newBank()).expect(409).text("message")).contains(bank);

    String resale = resell(sold, buyer.address());
    JsonNode resold = invoice.await(buyer, "holder", buyer.address());
    assertThat(resold.path("transaction_hash").asString()).isEqualTo(resale);
    assertThat(resold.path("holder_name").asString()).isEqualTo("Receivables buyer");

    assertThat(Waiting.until(() -> ERP.callsFor(invoice.instance), calls -> calls.size() == 3))
        .extracting(call -> call.data().path("holder").asString())
        .containsExactly(unsold.path("issuer").asString(), bank, buyer.address());
    try (var stream = EventStream.after(0, buyer)) {
      Waiting.eventually(() -> assertThat(stream.lines()).anyMatch(line -> line.contains(resale)));
    }
    assertThat(listed("holder=" + buyer.address())).containsExactly(resold);
    assertThat(listed("sold=true&instance_id=" + invoice.instance.id())).containsExactly(resold);
    assertThat(listed("sold=false&instance_id=" + invoice.instance.id())).isEmpty();
  }

  @Test
  void saleThatCannotBeMadeSaysWhyAndCanBeTriedAgain() {
    Invoice invoice = Invoice.numbered("INV-2").minted();
    String bank = newBank();
    String mistyped = Keys.toChecksumAddress("0x" + "ab".repeat(20)).replaceFirst(".$", "0");
    for (String wrong : List.of("First Bank", "0x" + "0".repeat(40), mistyped)) {
      assertThat(invoice.transfer(supplier, wrong).expect(422).text("message")).startsWith("to ");
    }

    invoice.transfer(supplier, billing.shield()).expect(202);
    assertThat(invoice.await(supplier, "status", "unsold").path("reason").asString())
        .endsWith("failed: that address cannot take an ERC-721 token");

    invoice.transfer(supplier, Keys.toChecksumAddress(bank)).expect(202);
    assertThat(invoice.await(supplier, "holder", bank).has("reason")).isFalse();
  }

  /** The seller's row is put back as a backup from during a sale, long given up, would have it. */
  @Test
  void oldBackupDoesNotReviveASale() {
    Invoice invoice = Invoice.numbered("INV-4").minted();

    supplier.sql(
        """
        update receivable set bound_for = ?, ordered_at = now() - interval '61 minutes'
        where number = 'INV-4' returning id
        """,
        newBank());

    assertThat(invoice.await(supplier, "status", "unsold").path("reason").asString())
        .endsWith("it could not be sent within an hour");
  }

  @Test
  void numberGetsNoSecondTokenThroughAnotherWorkgroupWorkflowAndStep() {
    Invoice.numbered("INV-3");
    Flow other =
        apply("Charging", "charge", TestNetwork.newWorkgroup("Other", supplier, buyer).id());

    Reply again = other.start().execute(supplier, "charge", Map.of("number", "INV-3"));

    assertThat(again.expect(409).text("message")).endsWith("INV-3 for another receivable");
  }

  /** The supplier writes the rules here, so the buyer's node waits for an admin. */
  private static Flow apply(String name, String step, String workgroupId) {
    WorkflowFile file = WorkflowFile.parse("billing.yaml", BILLING.formatted(name, step));
    var told = new CopyOnWriteArrayList<String>();
    var applier = new Applier(supplier.api(), workgroupId, Map.of());
    var applying =
        CompletableFuture.supplyAsync(
            () -> applier.apply(file, told::add), Thread::startVirtualThread);
    JsonNode held =
        Waiting.until(() -> buyer.api().get("/held-workflows").list(), all -> !all.isEmpty())
            .getFirst();
    assertThat(held.path("reason").asString())
        .endsWith("receivables that this organization could owe");
    var offered = new Flow(held.path("workflow_id").asString(), List.of(supplier, buyer));
    assertThat(Flow.status(offered.read(buyer))).isEqualTo("pending_deployment");
    buyer.api().post(offered.path() + "/hold/allow").expect(204);
    offered.awaitStatus("deployed");
    assertThat(applying.join().workflowId()).isEqualTo(offered.id());
    assertThat(told).anyMatch(line -> line.contains("waits for its admin"));
    return offered;
  }

  private static String newBank() {
    return TestNetwork.chain().fundedAccount().address().toLowerCase(Locale.ROOT);
  }

  /** As a bank does it, with no node. Gives the transaction's hash. */
  private static String resell(JsonNode receivable, String to) {
    var holder = new Address(receivable.path("holder").asString());
    Call call =
        Abi.call(
            new Address(receivable.path("contract").asString()),
            "transferFrom(address,address,uint256)",
            Abi.address(holder),
            Abi.address(new Address(to)),
            new Uint256(new BigInteger(receivable.path("token_id").asString())));
    return TestNetwork.chain()
        .transact(holder.hex(), Map.of("to", call.to().hex(), "data", call.data()))
        .hash();
  }

  private static List<JsonNode> listed(String query) {
    return buyer.api().get("/receivables?" + query).expect(200).list();
  }
}
