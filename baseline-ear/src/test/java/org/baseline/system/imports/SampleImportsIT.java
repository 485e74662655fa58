package org.baseline.system.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Importing;
import org.baseline.system.support.Importing.Run;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.yaml.Example;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The mappings in examples/, on Microsoft's Northwind and on OASIS's UBL documents. */
@EnabledIfEnvironmentVariable(
    named = "BASELINE_SAMPLES",
    matches = ".+",
    disabledReason = "BASELINE_SAMPLES does not name the folder of public samples")
@Tag("slow")
class SampleImportsIT {
  private static Party buyer;
  private static Party supplier;
  private static String workgroupId;

  @BeforeAll
  static void foundAWorkgroup() {
    buyer = TestNetwork.buyer().newOrganization("Importing buyer");
    supplier = TestNetwork.supplier().newOrganization("Importing supplier");
    workgroupId = TestNetwork.newWorkgroup("Imports", buyer, supplier).id();
  }

  @Test
  void northwindBecomesEntitiesWithItsKnownTotals() {
    ObjectNode request = Example.named("northwind").record("mapping").asObject();

    assertThat(northwind(request, Integer.MAX_VALUE).counts()).isEqualTo("Added 830");

    List<JsonNode> orders =
        new EntityClient(buyer.api())
            .list("Type", "northwind_order", "PageSize", 1000, "Sort", "order_id");
    List<JsonNode> lines =
        orders.stream().flatMap(order -> order.path("lines").valueStream()).toList();
    assertThat(orders).hasSize(830);
    assertThat(lines).hasSize(2155);
    assertThat(sum(orders, order -> number(order, "freight"))).isEqualByComparingTo("64942.69");
    assertThat(sum(orders, order -> number(order, "total"))).isEqualByComparingTo("1265793.0395");
    assertThat(sum(lines, line -> number(line, "quantity"))).isEqualByComparingTo("51317");
    assertThat(sum(lines, line -> number(line, "quantity").multiply(number(line, "unit_price"))))
        .isEqualByComparingTo("1354458.59");
    assertThat(number(orders.getFirst(), "total")).isEqualByComparingTo("440.00");
    assertThat(orders).filteredOn(order -> !order.has("shipped_on")).hasSize(21);
    assertThat(orders).filteredOn(order -> !order.path("ship_to").has("region")).hasSize(507);
    assertThat(orders)
        .filteredOn(order -> order.at("/ship_to/postal_code").asString("").startsWith("0"))
        .hasSize(151);
    assertThat(northwind(request, Integer.MAX_VALUE).counts()).isEqualTo("Unchanged 830");
  }

  @Test
  void northwindOrdersBecomeFinalUnlessTheirDiscountIsTooHigh() {
    Flow.apply(Example.named("northwind").workflow(), workgroupId, List.of(buyer, supplier));
    ObjectNode request = Example.named("northwind").record("mapping").asObject();
    request.put("Workstep", "northwind_order").remove("EntityType.ID");

    Run rehearsal = northwind(request.deepCopy().put("DryRun", true), 40);
    Run strict = northwind(request.deepCopy().put("SkipFailedRows", false), 13);
    Run run = northwind(request, 13);

    assertThat(rehearsal.counts()).isEqualTo("Added 36, Refused 4");
    assertThat(strict.reason()).contains("nothing was imported");
    assertThat(run.counts()).isEqualTo("Added 12, Refused 1");
    assertThat(run.executions()).isEqualTo("Final 12");
    assertThat(run.problems())
        .singleElement()
        .asString()
        .contains("orders.csv:14", "l.discount <= 0.20", "0.25");
    assertThat(northwind(request, 13).counts()).isEqualTo("Unchanged 12, Refused 1");
  }

  @Test
  void ublInvoiceForMoreThanWasReceivedIsRefused() {
    Flow.apply(Example.named("ubl").workflow(), workgroupId, List.of(buyer, supplier));

    assertThat(ubl(buyer, "order", "Order").executions()).isEqualTo("Final 1");
    assertThat(ubl(supplier, "despatch", "DespatchAdvice").executions()).isEqualTo("Final 1");
    assertThat(ubl(buyer, "receipt", "ReceiptAdvice").executions()).isEqualTo("Final 1");
    Run invoice = ubl(supplier, "invoice", "Invoice");

    assertThat(invoice.counts()).isEqualTo("Refused 1");
    assertThat(invoice.problems())
        .singleElement()
        .asString()
        .contains("quantity <= steps.receipt.quantity", "100", "90");
    assertThat(ubl(supplier, "invoice", "Order").reason()).contains("the mapping reads Invoice/");
  }

  /** The first orders of the sample, which has both its files sorted by order. */
  private static Run northwind(ObjectNode request, int orders) {
    Function<String, String> head =
        name ->
            sample("northwind", name)
                .lines()
                .filter(
                    line ->
                        !line.matches("\\d{5},.*")
                            || Integer.parseInt(line, 0, 5, 10) - 10248 < orders)
                .collect(Collectors.joining("\n"));
    return new Importing(buyer.api())
        .run(
            request,
            "orders.csv",
            head.apply("orders.csv"),
            "order_details.csv",
            head.apply("order_details.csv"));
  }

  private static Run ubl(Party party, String mapping, String document) {
    String name = "UBL-" + document + "-2.0-Example.xml";
    return new Importing(party.api())
        .run(Example.named("ubl").record(mapping).asObject(), name, sample("ubl", name));
  }

  private static String sample(String folder, String name) {
    try {
      return Files.readString(Path.of(System.getenv("BASELINE_SAMPLES"), folder, name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static BigDecimal number(JsonNode holder, String field) {
    return holder.path(field).decimalValue();
  }

  private static BigDecimal sum(List<JsonNode> items, Function<JsonNode, BigDecimal> value) {
    return items.stream().map(value).reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
