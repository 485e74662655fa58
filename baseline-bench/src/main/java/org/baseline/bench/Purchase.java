package org.baseline.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.Member;
import org.baseline.localnet.Patience;
import org.baseline.localnet.Reply;
import tools.jackson.databind.JsonNode;

/** One instance of examples/purchase.yaml, taken through its steps by the two parties' systems. */
final class Purchase {
  private static final Duration LIMIT = Duration.ofMinutes(15);
  private static final BigDecimal PRICE = new BigDecimal("2.50");
  private static final BigDecimal VAT_RATE = new BigDecimal("0.2");

  private final Member buyer;
  private final Member supplier;
  private final String workflowId;
  private final String number;
  private final int lines;
  private String instanceId = "";

  Purchase(Member buyer, Member supplier, String workflowId, String number, int lines) {
    this.buyer = buyer;
    this.supplier = supplier;
    this.workflowId = workflowId;
    this.number = number;
    this.lines = lines;
  }

  /** The example's text under another name, with this for each {@code max_items}. */
  static String yaml(String name, int maxItems) {
    Path file = Path.of(System.getProperty("baseline.home", ""), "examples", "purchase.yaml");
    try {
      return Files.readString(file)
          .replace("name: Purchase", "name: " + name)
          .replaceAll("max_items: \\d+", "max_items: " + maxItems);
    } catch (IOException e) {
      throw new LocalFailure("cannot read " + file, e);
    }
  }

  /** Queues the order, and gives its execution's id. */
  String sendOrder() {
    return send(
        buyer,
        "order",
        Map.of(
            "currency",
            "EUR",
            "total",
            net(2 * lines),
            "lines",
            items(Map.of("quantity", 2, "price", PRICE, "vat_rate", VAT_RATE))));
  }

  void order() {
    await(sendOrder());
  }

  /** Nine more steps: half of each line is received, invoiced and paid, twice over. */
  void runToItsClosing(Consumer<String> eachStep) {
    BigDecimal gross = net(lines).multiply(BigDecimal.ONE.add(VAT_RATE));
    BiConsumer<String, String> agreed =
        (type, executionId) -> {
          await(executionId);
          eachStep.accept(type);
        };
    agreed.accept("confirmation", send(supplier, "confirmation", Map.of()));
    for (String part : List.of(number + "-1", number + "-2")) {
      agreed.accept(
          "receipt",
          send(
              buyer,
              "receipt",
              Map.of("receipt_number", part, "lines", items(Map.of("quantity", 1)))));
      JsonNode pdf =
          supplier.api().post("/uploads?name=invoice.pdf", "invoice " + part).expect(201).json();
      agreed.accept(
          "invoice",
          send(
              supplier,
              "invoice",
              Map.of(
                  "invoice_number",
                  part,
                  "total",
                  gross,
                  "pdf",
                  pdf,
                  "lines",
                  items(Map.of("quantity", 1, "net", net(1))))));
    }
    agreed.accept(
        "credit_note",
        send(
            supplier,
            "credit_note",
            Map.of(
                "credit_note_number",
                number,
                "invoice_number",
                number + "-2",
                "amount",
                BigDecimal.ONE)));
    agreed.accept(
        "payment",
        send(
            buyer,
            "payment",
            Map.of("invoice_number", number + "-1", "amount", gross, "discount", 0)));
    agreed.accept(
        "payment",
        send(
            buyer,
            "payment",
            Map.of(
                "invoice_number",
                number + "-2",
                "amount",
                gross.subtract(BigDecimal.ONE),
                "discount",
                0)));
    agreed.accept("closing", send(buyer, "closing", Map.of()));
    awaitEverywhere("", Set.of("completed"));
  }

  String path() {
    return "/workflows/" + instanceId;
  }

  List<JsonNode> executions() {
    return buyer.api().get(path() + "/executions").expect(200).list();
  }

  void await(String executionId) {
    awaitEverywhere("/executions/" + executionId, Set.of("agreed", "anchored", "final"));
  }

  private String send(Member sender, String type, Map<String, Object> fields) {
    var record = new HashMap<>(fields);
    record.put("order_number", number);
    var message =
        Map.of(
            "id",
            number,
            "type",
            type,
            "payload",
            record,
            "workflow_id",
            workflowId,
            "parties",
            Map.of("supplier", supplier.address()));
    Reply receipt = sender.api().post("/protocol_messages", message).expect(202);
    instanceId = receipt.text("baseline_id");
    return receipt.text("execution_id");
  }

  private void awaitEverywhere(String part, Set<String> statuses) {
    for (Member member : List.of(buyer, supplier)) {
      Patience.await(
          member + " to go on with " + number,
          LIMIT,
          () -> {
            JsonNode seen = member.api().get(path() + part).json();
            String status = seen.path("status").asString("");
            if (status.equals("rejected") || status.equals("failed")) {
              throw new LocalFailure(number + " is " + status + ": " + seen.path("reason"));
            }
            return statuses.contains(status);
          });
    }
  }

  private List<Map<String, Object>> items(Map<String, Object> fields) {
    var items = new ArrayList<Map<String, Object>>();
    for (int i = 0; i < lines; i++) {
      items.add(new HashMap<>(fields));
      items.getLast().put("sku", "SKU-" + i);
    }
    return items;
  }

  private static BigDecimal net(int units) {
    return PRICE.multiply(BigDecimal.valueOf(units));
  }
}
