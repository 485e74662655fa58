package org.baseline.delivery.tryton;

import static org.baseline.delivery.tryton.TrytonSession.is;
import static org.baseline.delivery.tryton.TrytonValues.day;
import static org.baseline.delivery.tryton.TrytonValues.decimal;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.baseline.documents.model.DocumentJson;
import org.baseline.documents.model.Kind;
import org.baseline.documents.model.Order;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a purchase as an order. */
final class PurchaseOrders {
  static final String FIELDS =
      "number state write_date purchase_date currency.code party.code party.name company.rec_name tax_amount total_amount";

  private static final String LINE_FIELDS =
      "quantity unit.symbol unit_price amount description delivery_date product.code product.name product.template product_supplier.code";

  private PurchaseOrders() {}

  static Order read(TrytonSession tryton, JsonNode purchase) throws IOException {
    ObjectNode order = Json.MAPPER.createObjectNode();
    order.put("number", purchase.path("number").asString());
    order.put("issue_date", day(purchase.path("purchase_date")).toString());
    order.put("currency", purchase.at("/currency./code").asString());
    order.putObject("buyer").put("name", purchase.at("/company./rec_name").asString());
    order.putObject("seller").put("name", purchase.at("/party./name").asString(""));
    order.put("tax_total", decimal(purchase.path("tax_amount")));
    order.put("payable", decimal(purchase.path("total_amount")));
    for (JsonNode line :
        tryton.search(
            "purchase.line",
            LINE_FIELDS,
            is("purchase", purchase.path("id")),
            is("type", "line"))) {
      fill(
          order.withArrayProperty("lines").addObject(),
          line,
          suppliersCode(tryton, purchase, line));
    }
    return (Order) DocumentJson.read(Kind.ORDER, order, _ -> {});
  }

  /**
   * What is bought at which price. A product's new name, or a date that has passed, is no
   * amendment.
   */
  static String digestOfTerms(Order order) {
    return Sha256.hex(
        order.lines().stream()
            .map(
                line ->
                    Arrays.asList(
                            line.item() == null ? null : line.item().buyerId(),
                            line.quantity(),
                            line.unit(),
                            line.price())
                        .toString())
            .collect(Collectors.joining("", String.valueOf(order.currency()), "")));
  }

  /** A line names the supplier's entry for its product only if a form filled that in. */
  private static @Nullable String suppliersCode(
      TrytonSession tryton, JsonNode purchase, JsonNode line) throws IOException {
    if (line.at("/product_supplier./code").isString() || !line.at("/product./id").isNumber()) {
      return line.at("/product_supplier./code").stringValue(null);
    }
    List<String> codes =
        tryton
            .search(
                "purchase.product_supplier",
                "code",
                is("party", purchase.at("/party./id")),
                is("template", line.at("/product./template")),
                List.of(
                    "OR",
                    is("product", line.at("/product./id")),
                    Arrays.asList("product", "=", null)))
            .stream()
            .map(entry -> entry.path("code").stringValue(null))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return codes.size() == 1 ? codes.getFirst() : null;
  }

  private static void fill(ObjectNode line, JsonNode given, @Nullable String suppliersCode) {
    line.put("quantity", given.path("quantity").decimalValue());
    line.put(
        "unit", TrytonValues.codeOfUnit(given.at("/unit./symbol").stringValueOpt().orElse("u")));
    line.put("price", decimal(given.path("unit_price")));
    line.put("net_amount", decimal(given.path("amount")));
    if (given.hasNonNull("delivery_date")) {
      line.put("delivery_date", day(given.get("delivery_date")).toString());
    }
    ObjectNode item = line.putObject("item");
    item.set(
        "name",
        given.at("/product./name").isString()
            ? given.at("/product./name")
            : given.get("description"));
    item.set("description", given.get("description"));
    item.put("buyer_id", given.at("/product./code").stringValue(null));
    item.put("seller_id", suppliersCode);
  }
}
