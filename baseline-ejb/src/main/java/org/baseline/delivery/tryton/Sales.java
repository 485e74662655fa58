package org.baseline.delivery.tryton;

import static org.baseline.delivery.tryton.TrytonSession.is;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.delivery.connector.Marks;
import org.baseline.documents.model.Order;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;

/**
 * Keeps one standing sale for each order of a customer. A sale's comment names the record that it
 * was made of, so an attempt that comes again finds how far the last one got.
 */
record Sales(TrytonSession tryton, Marks marks) {
  private static final String MODEL = "sale.sale";
  private static final String FIELDS = "rec_name state comment untaxed_amount";

  /** By a record's commitment, the sales that gave way to its own. */
  private static final String REPLACED = "replaced/1/";

  /** Leaves it as a quotation, for a person to confirm. */
  void book(Order order, String partyCode, String commitment, UUID deliveryId) throws IOException {
    var drafts = new SaleDrafts(tryton);
    JsonNode party = drafts.idOf("party.party", "code", partyCode);
    String stamp = "Baseline " + commitment + " " + deliveryId;
    List<JsonNode> all =
        tryton.search(MODEL, FIELDS, is("party", party), is("reference", order.number()));
    List<JsonNode> earlier =
        all.stream().filter(sale -> !says(sale, stamp) && !isIn(sale, "cancelled")).toList();
    if (all.stream().noneMatch(sale -> says(sale, stamp))) {
      requireWithdrawable(earlier, "order " + order.number() + " has come");
      marks.add(REPLACED + commitment, Json.write(idsOf(earlier)));
      drafts.create(order, party, stamp);
      all = tryton.search(MODEL, FIELDS, is("party", party), is("reference", order.number()));
    }
    List<JsonNode> own = all.stream().filter(sale -> says(sale, stamp)).toList();
    if (own.isEmpty()) {
      throw new IOException("Tryton does not show the sale that it has just made");
    }
    // A call that timed out may have gone on to make a draft as well.
    change("delete", own.stream().skip(1).filter(sale -> isIn(sale, "draft")).toList());
    if (isIn(own.getFirst(), "draft")) {
      requireSameTotal(order, own.getFirst());
      requireWithdrawable(earlier, "order " + order.number() + " has come");
      change("cancel", earlier);
      change("quote", own.subList(0, 1));
    }
  }

  /** The sale of an overturned record is cancelled, and the one that it replaced stands again. */
  void takeBack(String commitment) throws IOException {
    List<JsonNode> made =
        tryton
            .search(MODEL, FIELDS, List.of("comment", "like", "%Baseline " + commitment + "%"))
            .stream()
            .filter(sale -> !isIn(sale, "cancelled"))
            .toList();
    requireWithdrawable(made, "its order no longer stands");
    change("cancel", made);
    Optional<String> replaced = marks.get(REPLACED + commitment);
    if (replaced.isPresent()) {
      List<JsonNode> before =
          tryton.search(
              MODEL,
              FIELDS,
              List.of("id", "in", Json.tree(replaced.get())),
              List.of("state", "in", List.of("cancelled", "draft")));
      change("draft", before);
      change("quote", before);
      marks.remove(REPLACED + commitment);
    }
  }

  private void change(String method, List<JsonNode> sales) throws IOException {
    if (!sales.isEmpty()) {
      tryton.call(MODEL + "." + method, idsOf(sales));
    }
  }

  private static void requireSameTotal(Order order, JsonNode sale) {
    BigDecimal net = TrytonValues.decimal(sale.path("untaxed_amount"));
    if (order.netTotal() != null && net.compareTo(order.netTotal()) != 0) {
      throw new Refusal(
          ErrorCode.CONFLICT,
          "the sale for order %s stays a draft: Tryton makes it %s before tax, and %s is agreed"
              .formatted(order.number(), net, order.netTotal()));
    }
  }

  /** What a person has entered or confirmed is for a person to undo. */
  private static void requireWithdrawable(List<JsonNode> sales, String cause) {
    for (JsonNode sale : sales) {
      if (!says(sale, "Baseline 0x") || !(isIn(sale, "draft") || isIn(sale, "quotation"))) {
        throw new Refusal(
            ErrorCode.CONFLICT,
            "sale %s was entered or confirmed by hand, and %s; settle that in Tryton"
                .formatted(sale.path("rec_name").asString(), cause));
      }
    }
  }

  private static boolean says(JsonNode sale, String text) {
    return sale.path("comment").stringValueOpt().orElse("").contains(text);
  }

  private static boolean isIn(JsonNode sale, String state) {
    return sale.path("state").asString().equals(state);
  }

  private static List<JsonNode> idsOf(List<JsonNode> sales) {
    return sales.stream().map(sale -> sale.path("id")).toList();
  }
}
