package org.baseline.system.workflow;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Refusals.assertRefused;

import java.util.List;
import java.util.Map;
import org.baseline.localnet.Reply;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Importing;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Trading;
import org.baseline.yaml.WorkflowFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What people ask about their instances of format 2, and whether their books agree with them. */
@Tag("slow")
class QuestionsIT {
  private static final String WORKFLOW =
      """
      format: 2
      name: Billing
      version: 1.0.0
      roles: [buyer, supplier]
      key: po
      ledger:
        open: {per: string, max_items: 2, type: integer}
        own_cost: {type: integer}
      steps:
        - name: order
          by: buyer
          after: [start, order]
          fields: {po: string, quantity: integer, currency: {type: string, default: EUR}}
        - name: invoice
          by: supplier
          after: [order, invoice]
          key: number
          fields: {po: string, number: string, total: integer}
          adds: {open: "{number: total}"}
        - name: payment
          by: buyer
          after: [invoice, payment]
          fields: {po: string, number: string, amount: integer}
          adds: {open: "{number: -amount}"}
        - name: costing
          by: buyer
          participants: [buyer]
          after: [payment]
          fields: {po: string, cost: integer}
          adds: {own_cost: cost}
        - name: closing
          by: supplier
          after: [costing]
          within: 1s
          fields: {po: string}
      """;

  private static Party buyer;
  private static Party anvils;
  private static Party bolts;

  /** PO-1 is paid and overdue, PO-2 has one of two invoices open, and PO-4 was left. */
  @BeforeAll
  static void trade() {
    buyer = TestNetwork.buyer().newOrganization("Asker");
    anvils = TestNetwork.supplier().newOrganization("Anvils");
    bolts = TestNetwork.supplier().newOrganization("Bolts");
    String workgroupId = TestNetwork.newWorkgroup("Suppliers", buyer, anvils, bolts).id();
    Flow.apply(
        WorkflowFile.parse("billing.yaml", WORKFLOW), workgroupId, List.of(buyer, anvils, bolts));
    Trading withAnvils = Trading.among(buyer, anvils);
    Trading withBolts = Trading.among(buyer, bolts);
    order("PO-1", anvils);
    withAnvils.agree(buyer, "order", "{'po': 'PO-1', 'quantity': 2}");
    withAnvils.agree(anvils, "invoice", "{'po': 'PO-1', 'number': 'I-1', 'total': 100}");
    withAnvils.agree(buyer, "payment", "{'po': 'PO-1', 'number': 'I-1', 'amount': 50}");
    withAnvils.agree(buyer, "payment", "{'po': 'PO-1', 'number': 'I-1', 'amount': 50}");
    Flow late = withAnvils.agree(buyer, "costing", "{'po': 'PO-1', 'cost': 7}");
    order("PO-2", bolts);
    withBolts.agree(bolts, "invoice", "{'po': 'PO-2', 'number': 'I-1', 'total': 30}");
    withBolts.agree(bolts, "invoice", "{'po': 'PO-2', 'number': 'I-2', 'total': 40}");
    withBolts.agree(buyer, "payment", "{'po': 'PO-2', 'number': 'I-1', 'amount': 30}");
    order("PO-3", anvils);
    buyer.api().post(order("PO-4", bolts).path() + "/terminate").expect(202);
    late.awaitStatus("overdue");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          waiting_for=invoice                  | PO-3
          waiting_for=Payment                  | PO-2
          waiting_for=closing                  | PO-1
          partner=anvils                       | PO-3 PO-1
          partner=Bolts&waiting_for=invoice    | ''
          overdue=true                         | PO-1
          overdue=false&partner=Anvils         | PO-3
          instance_status=overdue,init                  | PO-1
          instance_status=overdue&instance_status=running&partner=Anvils | PO-3 PO-1
          instance_status=running&overdue=true          | ''
          ledger=open                          | PO-2
          ledger=open&ledger_key=I-2           | PO-2
          ledger=open&ledger_key=I-1           | ''
          ledger=open&ledger_key=%27%20or%20true-- | ''
          ledger=own_cost                      | PO-1
          ledger=open&filter_instances=true    | ''
          """)
  void filtersCombineAndLeaveOnlyInstances(String query, String orders) {
    assertThat(ordersOf(buyer, query)).isEqualTo(orders);
  }

  @Test
  void openInvoicesComeWithTheirAmounts() {
    JsonNode open = bolts.api().get("/workflows?ledger=open").expect(200).json();

    assertThat(open.at("/0/ledger")).hasToString("{\"open\":{\"I-1\":0,\"I-2\":40}}");
  }

  @Test
  void entryThatAPartyMayNotSeeTellsItNothing() {
    assertThat(ordersOf(anvils, "ledger=own_cost")).isEmpty();
    assertThat(ordersOf(anvils, "ledger=open")).isEmpty();
  }

  @Test
  void pageIsCutAndCountedAfterTheFilter() {
    Reply page = buyer.api().get("/workflows?rpp=1&page=2&partner=" + anvils.address()).expect(200);

    assertThat(page.json().findValuesAsString("instance_key")).containsExactly("PO-1");
    assertThat(page.header("X-Total-Results-Count")).contains("2");
    assertThat(ordersOf(buyer, "partner=" + bolts.organizationId())).isEqualTo("PO-4 PO-2");
  }

  @ParameterizedTest
  @CsvSource({
    "waiting_for=invoise, no deployed workflow has a step invoise",
    "partner=Nobody, no member of a workgroup is Nobody",
    "instance_status=late, status is one of init",
    "ledger=opne, no deployed workflow has a ledger entry opne",
    "ledger_key=I-1, ledger_key needs ledger",
    "ledger=own_cost&ledger_key=I-1, has no keys"
  })
  void nameThatMeansNothingIsRefused(String query, String message) {
    assertRefused(buyer.api().get("/workflows?" + query), 422, message);
  }

  @Test
  void amendedOrderIsComparedAsItNowStandsWithItsDefaults() {
    assertThat(
            differences("order", "po,quantity,currency\nPO-1,2,\nPO-2,1,USD\nPO-3,1,EUR\nPO-4,1,"))
        .containsExactly("differs PO-2 currency");
  }

  @Test
  void twoSuppliersInvoicesOfOneNumberAndEqualPaymentsAreEachTheirOwn() {
    assertThat(differences("invoice", "po,number,total\nPO-2,I-1,30\nPO-1,I-1,100\nPO-1,I-2,40"))
        .containsExactly("differs I-2 po");
    assertThat(differences("payment", "po,number,amount\nPO-1,I-1,50\nPO-2,I-1,30"))
        .containsExactly("only_here PO-1");
  }

  private static Flow order(String number, Party supplier) {
    return Trading.among(buyer, supplier)
        .agreed(
            Trading.send(
                buyer,
                "order",
                Map.of("po", number, "quantity", 1),
                Map.of("parties", Map.of("supplier", supplier.address()))));
  }

  private static String ordersOf(Party party, String query) {
    return party.api().get("/workflows?" + query).expect(200).list().stream()
        .map(each -> each.path("instance_key").asString("a prototype"))
        .collect(joining(" "));
  }

  private static List<String> differences(String step, String rows) {
    String[] columns = rows.substring(0, rows.indexOf('\n')).split(",");
    return Importing.differencesIn(
        new Importing(buyer.api()).reconcile(Importing.against(step, columns), "books.csv", rows),
        "Kind",
        "Key",
        "Field");
  }
}
