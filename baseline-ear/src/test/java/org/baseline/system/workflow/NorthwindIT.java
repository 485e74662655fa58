package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.localnet.ImportClient;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Importing;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Real orders, from Microsoft's Northwind sample database. */
@EnabledIfEnvironmentVariable(
    named = "BASELINE_SAMPLES",
    matches = ".+",
    disabledReason = "BASELINE_SAMPLES does not name the folder of public samples")
@Tag("slow")
class NorthwindIT {
  private static final String DISCOUNT_RULE = "lines.all(l, l.discount <= 0.20)";
  private static final Step ORDER =
      new Step(
              "northwind_order",
              """
              [{"name": "order_id", "type": "string", "is_primary_key": true},
               {"name": "total", "type": "decimal"},
               {"name": "lines", "type": "list", "max_items": 25, "fields": [
                 {"name": "product_id", "type": "string"},
                 {"name": "quantity", "type": "integer"},
                 {"name": "unit_price", "type": "decimal"},
                 {"name": "discount", "type": "decimal"}]}]""")
          .rule("total == lines.map(l, l.quantity * l.unit_price * (1 - l.discount)).sum()")
          .rule(DISCOUNT_RULE);

  @Test
  void firstFortyOrdersBecomeFinalExceptTheFourWithTooHighADiscount() throws IOException {
    Flow workflow = Flow.draft(ORDER).deploy();
    Party buyer = TestNetwork.buyer();
    Party supplier = TestNetwork.supplier();
    var refused = new ArrayList<String>();
    var accepted = new LinkedHashMap<String, Flow>();

    for (ObjectNode order : firstOrders(40)) {
      Flow instance = workflow.among(buyer).start().among(buyer, supplier);
      Reply reply = instance.execute(buyer, ORDER.name, order);
      if (reply.status() == 422) {
        assertThat(reply.text("message")).contains(DISCOUNT_RULE, "0.25");
        assertThat(instance.executions(buyer)).isEmpty();
        refused.add(order.path("order_id").asString());
      } else {
        reply.expect(201);
        accepted.put(order.path("order_id").asString(), instance);
      }
    }

    assertThat(refused).containsExactly("10260", "10263", "10279", "10284");
    assertThat(accepted).hasSize(36);
    var leaves = new TreeSet<Integer>();
    for (Flow instance : accepted.values()) {
      instance.awaitStatus("completed");
      JsonNode ours = instance.executions(buyer).getFirst();
      JsonNode theirs = instance.executions(supplier).getFirst();
      for (String field :
          List.of("status", "record", "commitment", "proof", "leaf_index", "tx_hash")) {
        assertThat(theirs.path(field)).isEqualTo(ours.path(field));
      }
      assertThat(Flow.status(theirs)).isEqualTo("final");
      leaves.add(theirs.path("leaf_index").asInt());
    }
    assertThat(leaves).containsExactlyElementsOf(IntStream.range(0, 36).boxed().toList());
    assertThat(supplier.api().get(accepted.get("10248").path() + "/executions").body())
        .contains("\"total\":440.00,");
    assertFivePlantedDifferencesAreFound(workflow, accepted);
  }

  /** The supplier holds the sample's own files against the orders that it has agreed. */
  private static void assertFivePlantedDifferencesAreFound(Flow workflow, Map<String, Flow> agreed)
      throws IOException {
    var books = new Importing(TestNetwork.supplier().api());
    ObjectNode request =
        ImportClient.requestIn(Path.of("../examples/northwind/mapping.json"))
            .retain("DataMapping")
            .put("Workstep", ORDER.name)
            .put("Workflow.ID", workflow.id());
    leaveOut("(ordered|required|ship|freight).*", request);
    var ids = new HashSet<>(agreed.keySet());
    Reply faithful =
        books.reconcile(
            request, "o.csv", export("orders.csv", ids), "d.csv", export("order_details.csv", ids));
    assertThat(Importing.differencesIn(faithful, "Kind", "Key", "Field")).isEmpty();
    assertThat(faithful.json().at("/Summary/Equal").intValue()).isEqualTo(36);

    // The total is computed from the lines, and would differ along with each.
    leaveOut("total|net|sum", request);
    request.withObjectProperty("DataMapping").remove("Functions");
    ids.remove("10255");
    ids.add("10260");
    String details =
        export("order_details.csv", ids)
            .replace("10248,42,9.80,10,", "10248,42,9.80,11,")
            .replace("10250,41,7.70,10,0\n", "")
            .replace("10251,22,16.80,6,", "10251,22,16.80,six,");
    Reply planted = books.reconcile(request, "o.csv", export("orders.csv", ids), "d.csv", details);

    assertThat(
            Importing.differencesIn(
                planted,
                "Kind",
                "Key",
                "Line",
                "Field",
                "There",
                "Here",
                "File",
                "Row",
                "Instance"))
        .containsExactlyInAnyOrder(
            "differs 10248 2 lines/quantity 11 10 d.csv 3 " + agreed.get("10248").id(),
            "only_here 10250 1 lines o.csv 4 " + agreed.get("10250").id(),
            "unreadable 10251 quantity d.csv 9 " + agreed.get("10251").id(),
            "only_here 10255 " + agreed.get("10255").id(),
            "only_there 10260 o.csv 13");
  }

  private static void leaveOut(String targets, ObjectNode request) {
    request
        .at("/DataMapping/Connections")
        .asArray()
        .removeIf(connection -> connection.at("/Right/Path").asString().matches(targets));
  }

  private static String export(String file, Set<String> orders) throws IOException {
    return linesOf(file).stream()
        .filter(line -> line.startsWith("orderID") || orders.contains(line.split(",", 2)[0]))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static List<String> linesOf(String file) throws IOException {
    return Files.readAllLines(Path.of(System.getenv("BASELINE_SAMPLES"), "northwind", file));
  }

  private static List<ObjectNode> firstOrders(int count) throws IOException {
    Map<String, List<String[]>> lines =
        rows("order_details.csv").collect(Collectors.groupingBy(row -> row[0]));
    return rows("orders.csv")
        .limit(count)
        .map(row -> order(row[0], row[1], lines.get(row[0])))
        .toList();
  }

  private static ObjectNode order(String id, String customer, List<String[]> rows) {
    ArrayNode lines = Json.MAPPER.createArrayNode();
    BigDecimal total = BigDecimal.ZERO;
    for (String[] row : rows) {
      var price = new BigDecimal(row[2]);
      var quantity = new BigDecimal(row[3]);
      var discount = new BigDecimal(row[4]);
      lines
          .addObject()
          .put("product_id", row[1])
          .put("quantity", quantity)
          .put("unit_price", price)
          .put("discount", discount);
      total = total.add(quantity.multiply(price).multiply(BigDecimal.ONE.subtract(discount)));
    }
    return Json.MAPPER
        .createObjectNode()
        .put("order_id", id)
        .put("total", total)
        .put("customer", customer)
        .set("lines", lines);
  }

  /** The columns that are read here are never quoted. */
  private static Stream<String[]> rows(String file) throws IOException {
    return linesOf(file).stream().skip(1).map(line -> line.split(","));
  }
}
