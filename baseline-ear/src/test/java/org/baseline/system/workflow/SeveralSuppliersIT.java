package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.localnet.Reply;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.baseline.yaml.Applier;
import org.baseline.yaml.WorkflowFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** One buyer applies one file for Acme and then for Globex, and keeps all invoices in one type. */
@Tag("slow")
class SeveralSuppliersIT {
  private static final String FILE =
      """
      name: Billing
      version: %s
      steps:
        - name: invoice
          participants: [buyer, supplier]
          repeatable: true
          key: number
          fields: {number: {type: string, required: true}, total: integer}
      """;

  private static final List<String> WARNINGS = new ArrayList<>();
  private static Party buyer;
  private static Party acme;
  private static Party globex;
  private static String workgroupId;
  private static Flow withAcme;
  private static Flow withGlobex;
  private static EntityClient books;

  private final String number = UUID.randomUUID().toString();

  @BeforeAll
  static void applyForBoth() {
    buyer = TestNetwork.buyer().newOrganization("Buyer");
    acme = buyer.newOrganization("Acme");
    globex = buyer.newOrganization("Globex");
    workgroupId = TestNetwork.newWorkgroup("Suppliers", buyer, acme, globex).id();
    withAcme = apply("1.0.0", acme);
    withGlobex = apply("1.1.0", globex);
    books = new EntityClient(buyer.api());
    books.bind("invoice", withAcme.step(buyer, "invoice")).expect(200);
  }

  @Test
  void applySaysThatOnlyThePartyDiffersAndWhereRecordsGo() {
    assertThat(WARNINGS)
        .singleElement()
        .asString()
        .contains(
            "differs from Billing 1.0.0 only in who takes part",
            "starts Billing 1.1.0, among Buyer and Globex",
            withAcme.id());
    assertThatThrownBy(() -> apply("1.0.0", globex))
        .hasMessageContaining(
            "differs only in who takes part: step invoice is among Acme and Buyer there, and among Buyer and Globex here");
  }

  @Test
  void recipientsSelectTheWorkflowAndOneNumberGoesToEachSupplier() {
    assertThat(send(buyer, 1, to(acme)).expect(202).text("identifier")).isEqualTo(withAcme.id());
    assertThat(send(buyer, 2, to(globex)).expect(202).text("identifier"))
        .isEqualTo(withGlobex.id());

    awaitTotals(1, 2);
  }

  @Test
  void invoicesOfOneNumberAreBothKeptAndEachGoesOnByItself() {
    String acmes = send(acme, 100, Map.of()).expect(202).text("baseline_id");
    awaitTotals(100);
    String globexs = send(globex, 200, Map.of()).expect(202).text("baseline_id");
    awaitTotals(100, 200);

    assertThat(send(buyer, 1, Map.of()).expect(409).text("message")).contains(acmes, globexs);
    assertThat(saveWithNoId().expect(409).text("message")).contains(acmes, globexs);

    send(buyer, 101, to(acme)).expect(202);
    books.update("invoice:" + number, "{'total':201}").expect(202);
    awaitTotals(101, 201);
    assertThat(books.read(number).at("/Bruce/Baseline/InstanceID").asString()).isEqualTo(acmes);
    assertThat(books.history("invoice:" + number))
        .extracting(record -> record.at("/data/total").asInt())
        .containsExactly(200, 201);
  }

  @Test
  void idThatBothPartiesStartedIsNeverPlacedByChance() {
    Flow ours = withAcme.start();
    Flow theirs = withAcme.start();
    ours.agree(buyer, "invoice", Map.of("number", number, "total", 5));
    theirs.agree(acme, "invoice", Map.of("number", number, "total", 9));

    assertThat(send(buyer, 6, to(acme)).expect(409).text("message"))
        .contains(ours.id(), theirs.id());

    send(buyer, 6, Map.of("baseline_id", ours.id())).expect(202);
    awaitTotals(6, 9);
  }

  @Test
  void oneTypeServesASecondWorkgroupWithWhatWasAgreedThereBefore() {
    Party initech = buyer.newOrganization("Initech");
    String second = TestNetwork.newWorkgroup("Second", acme, initech).id();
    var acmesBooks = new EntityClient(acme.api());
    Flow inSecond =
        Flow.draft(
                second,
                List.of(acme, initech),
                new Step(
                    "bill",
                    "[{\"name\": \"number\", \"type\": \"string\", \"is_primary_key\": true}]"))
            .deploy();
    withAcme.start().agree(acme, "invoice", Map.of("number", number, "total", 1));
    inSecond.start().agree(acme, "bill", Map.of("number", number, "total", 2));

    acmesBooks.bind("sale", withAcme.step(acme, "invoice")).expect(200);
    JsonNode type = acmesBooks.bind("sale", inSecond.step(acme, "bill")).expect(200).json();

    assertThat(type.path("Bindings").findValuesAsString("Workgroup.ID"))
        .containsExactly(workgroupId, second);
    assertThat(totalsIn(acmesBooks)).containsExactlyInAnyOrder(1, 2);
    String sale = "{'Items':[{'Bruce':{'EntityType.ID':'sale'%s},'number':'new'}]}";
    assertThat(acmesBooks.post("/entities", sale, "").expect(422).text("message"))
        .contains("bound in several workgroups");
    acmesBooks.post("/entities", sale, ",'Baseline':{'WorkgroupID':'" + second + "'}").expect(202);
    Waiting.eventually(() -> acmesBooks.read("new"));
  }

  private static Flow apply(String version, Party supplier) {
    String id =
        new Applier(buyer.api(), workgroupId, Map.of("supplier", supplier.address()))
            .apply(
                WorkflowFile.parse("billing.yaml", FILE.formatted(version)), _ -> {}, WARNINGS::add)
            .workflowId();
    return new Flow(id, List.of(buyer, acme, globex))
        .awaitStatus("deployed")
        .among(buyer, supplier);
  }

  private static Map<String, Object> to(Party recipient) {
    return Map.of("recipients", List.of(Map.of("address", recipient.address())));
  }

  private Reply send(Party from, int total, Map<String, Object> more) {
    var message = new HashMap<>(more);
    message.putAll(
        Map.of(
            "id", number, "type", "invoice", "payload", Map.of("number", number, "total", total)));
    return from.api().post("/protocol_messages", message);
  }

  private Reply saveWithNoId() {
    return books.post(
        "/entities",
        "{'Items':[{'Bruce':{'EntityType.ID':'invoice'},'number':'%s','total':1}]}",
        number);
  }

  private List<Integer> totalsIn(EntityClient client) {
    return client.list("Filter", "Bruce/Baseline/RecordID=" + number).stream()
        .map(entity -> entity.path("total").asInt())
        .toList();
  }

  private void awaitTotals(Integer... totals) {
    Waiting.eventually(() -> assertThat(totalsIn(books)).containsExactlyInAnyOrder(totals));
  }
}
