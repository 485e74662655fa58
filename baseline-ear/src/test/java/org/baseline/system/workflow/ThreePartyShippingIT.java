package org.baseline.system.workflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.certificate.CertificateCheck;
import org.baseline.localnet.Reply;
import org.baseline.messaging.broker.InboxCopy;
import org.baseline.platform.Address;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.vault.NodeVault;
import org.baseline.yaml.Example;
import org.baseline.yaml.WorkflowFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Buyer and supplier share one node here, so that the carrier's database is not theirs. */
@Tag("slow")
class ThreePartyShippingIT {
  private static final Example EXAMPLE = Example.named("three-party-shipping");
  private static final List<String> SECRETS = List.of("4817.23", "2384.91", "98302.82", "gearbox");

  private static Party buyer;
  private static Party supplier;
  private static Party carrier;
  private static String workgroupId;

  @BeforeAll
  static void gather() {
    TestNetwork.workgroupId();
    buyer = TestNetwork.buyer();
    supplier = buyer.newOrganization("Supplier");
    carrier = TestNetwork.supplier().newOrganization("Carrier");
    workgroupId = TestNetwork.newWorkgroup("Shipping", buyer, supplier, carrier).id();
  }

  @Test
  void carrierVerifiesTheOrderAndNeverReceivesItsPrices() throws Exception {
    Flow workflow = apply(EXAMPLE.workflow());
    try (var toCarrier = inboxOf(carrier);
        var toSupplier = inboxOf(supplier)) {
      Flow shipment = workflow.start();
      String order = shipment.agree(buyer, "order", EXAMPLE.record("order"));
      shipment.agree(carrier, "delivery", EXAMPLE.record("delivery"));
      shipment.execute(carrier, "invoice", Map.of("total", 1)).expect(403);
      shipment.agree(supplier, "invoice", EXAMPLE.record("invoice"));
      shipment.awaitStatus("completed");

      JsonNode atCarrier = shipment.execution(carrier, order);
      assertThat(atCarrier.hasNonNull("record")).isFalse();
      assertThat(atCarrier.path("signed_by").toString()).contains(carrier.address());
      var claim =
          Map.of("proof", atCarrier.path("proof"), "witness", atCarrier.path("public_inputs"));
      Reply verdict = carrier.api().post(shipment.pathOf(carrier, "order") + "/verify", claim);
      assertThat(verdict.expect(200).text("result")).isEqualTo("true");

      String certificate = shipment.path() + "/certificate?keys=false&disclose=";
      carrier.api().get(certificate + "order").expect(422);
      carrier
          .api()
          .get(shipment.path() + "/executions/" + order + "/circom/witness.wtns")
          .expect(403);
      assertThat(CertificateCheck.of(carrier.api().get(certificate + "delivery").json()).lines())
          .anyMatch(line -> line.contains("Every party signed"));

      // Each search finds the prices where they belong, so it would find them here.
      assertThat(String.join("\n", toSupplier.read())).contains(SECRETS);
      assertThat(String.join("\n", toCarrier.read()))
          .contains(
              atCarrier.path("proof").asString(),
              shipment.executions(carrier).getLast().path("proof").asString())
          .doesNotContain(SECRETS);
      assertThat(tablesWithASecret(supplier)).isNotEmpty();
      assertThat(tablesWithASecret(carrier)).isEmpty();
    }
  }

  @Test
  void ruleThatWouldShowTheCarrierTheOrderIsRefusedWithItsLine() throws Exception {
    String text =
        Files.readString(EXAMPLE.path())
            .replace("name: Three-party shipping", "name: Leaky")
            .replace("- units > 0", "- steps.order.total > 0");
    int line = text.lines().toList().indexOf("    participants: [buyer, supplier, carrier]") + 1;

    assertThatThrownBy(() -> apply(WorkflowFile.parse("leaky.yaml", text)))
        .hasMessage(
            "leaky.yaml:%d:19: workstep delivery has a rule that reads the record of order, which"
                + " its participant Carrier may not see",
            line);
    for (String list : List.of("/workflows", "/mappings")) {
      assertThat(buyer.api().get(list + "?workgroup_id=" + workgroupId).expect(200).body())
          .doesNotContain("Leaky");
    }
  }

  private static Flow apply(WorkflowFile file) {
    return Flow.apply(file, workgroupId, List.of(buyer, supplier, carrier));
  }

  private static InboxCopy inboxOf(Party party) throws Exception {
    return new InboxCopy(
        TestNetwork.nats().url(),
        new Address(party.address()),
        new NodeVault(party.node()).encryptionKeyOf(UUID.fromString(party.organizationId())));
  }

  /** Searches text and bytes in every table, leaving out only rows of other tests' tenants. */
  private static List<String> tablesWithASecret(Party party) {
    String pattern =
        SECRETS.stream()
            .flatMap(
                secret ->
                    Stream.of(
                        secret.replace(".", "\\."),
                        HexFormat.of().formatHex(secret.getBytes(UTF_8))))
            .collect(Collectors.joining("|"));
    String columns =
        "select table_name from information_schema.columns where table_schema = 'public'";
    List<String> owned = party.sql(columns + " and column_name = 'organization_id'");
    return party.sql(columns).stream()
        .distinct()
        .filter(
            table -> {
              String own =
                  owned.contains(table)
                      ? " and (organization_id is null or organization_id = '%s')"
                          .formatted(party.organizationId())
                      : "";
              return !party
                  .sql("select 1 from \"" + table + "\" t where t::text ~ ?" + own, pattern)
                  .isEmpty();
            })
        .toList();
  }
}
