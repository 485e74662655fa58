package org.baseline.delivery.tryton;

import static java.util.Objects.requireNonNullElse;
import static org.baseline.delivery.tryton.TrytonSession.is;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.documents.model.Adjustment;
import org.baseline.documents.model.Item;
import org.baseline.documents.model.Order;
import org.baseline.documents.model.PricedLine;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Fills a sale in as a clerk would: Tryton gives the addresses and taxes, and the order the prices.
 */
record SaleDrafts(TrytonSession tryton) {
  /** Of a unit price, unless Tryton is set up otherwise. */
  private static final int PRICE_DECIMALS = 4;

  /** With its lines in one call, so that it is there whole or not at all. */
  void create(Order order, JsonNode party, String comment) throws IOException {
    ObjectNode sale =
        tryton
            .call(
                "sale.sale.default_get",
                List.of("company", "currency", "warehouse", "invoice_method", "shipment_method"),
                false)
            .asObject();
    sale.set("party", party);
    JsonNode forParty = tryton.call("sale.sale.on_change", sale, List.of("party")).path(0);
    Stream.of(
            "invoice_address",
            "shipment_address",
            "payment_term",
            "invoice_method",
            "shipment_method")
        .filter(forParty::hasNonNull)
        .forEach(field -> sale.set(field, forParty.get(field)));
    if (order.currency() != null) {
      sale.set("currency", idOf("currency.currency", "code", order.currency()));
    }
    var lines = new ArrayList<ObjectNode>();
    for (PricedLine line : order.lines()) {
      ObjectNode goods = lineFor(line, sale);
      lines.add(goods);
      lines.addAll(adjustments(line.allowances(), line.charges(), goods.path("taxes")));
    }
    // They are taxed as the goods are, if those are all taxed alike.
    List<JsonNode> taxes = lines.stream().map(line -> line.path("taxes")).distinct().toList();
    lines.addAll(
        adjustments(
            order.allowances(),
            order.charges(),
            taxes.size() == 1 ? taxes.getFirst() : sale.missingNode()));
    sale.put("reference", order.number()).put("comment", comment);
    sale.putPOJO("sale_date", TrytonValues.of(order.issueDate()))
        .putPOJO("lines", List.of(List.of("create", lines)));
    tryton.call("sale.sale.create", List.of(sale));
  }

  JsonNode idOf(String model, String field, String value) throws IOException {
    List<JsonNode> found = tryton.searchFirst(2, model, "id", is(field, value));
    if (found.size() != 1) {
      throw new Refusal(
          ErrorCode.INVALID,
          "Tryton has %s %s with the %s %s"
              .formatted(found.isEmpty() ? "no" : "more than one", model, field, value));
    }
    return found.getFirst().path("id");
  }

  private ObjectNode lineFor(PricedLine given, ObjectNode sale) throws IOException {
    if (given.quantity() == null || given.price() == null) {
      throw new Refusal(
          ErrorCode.INVALID, "line " + given.id() + " of the order lacks a quantity or a price");
    }
    if (given.priceUnit() != null) {
      throw new Refusal(
          ErrorCode.INVALID,
          "line " + given.id() + " of the order is priced in another unit than its quantity");
    }
    BigDecimal per =
        requireNonNullElse(given.priceQuantity(), BigDecimal.ONE)
            .max(BigDecimal.ONE.movePointLeft(PRICE_DECIMALS));
    Optional<Item> item = Optional.ofNullable(given.item());
    ObjectNode line =
        line(
            given.quantity(),
            given.price().divide(per, PRICE_DECIMALS, RoundingMode.HALF_UP),
            item.map(Item::name).orElse("Line " + given.id()));
    line.set(
        "unit",
        idOf(
            "product.uom",
            "symbol",
            TrytonValues.symbolOfUnit(requireNonNullElse(given.unit(), "C62"))));
    Optional<String> code = item.map(Item::sellerId);
    if (code.isPresent()) {
      line.set("product", idOf("product.product", "code", code.get()));
      ObjectNode form = line.deepCopy().set("sale", sale.deepCopy());
      JsonNode taxes = tryton.call("sale.line.on_change", form, List.of("product")).at("/0/taxes");
      List<JsonNode> ids = taxes.isArray() ? taxes.valueStream().toList() : taxes.findValues("id");
      line.set("taxes", Json.MAPPER.valueToTree(List.of(List.of("add", ids))));
    }
    return line;
  }

  private static List<ObjectNode> adjustments(
      List<Adjustment> allowances, List<Adjustment> charges, JsonNode taxes) {
    List<ObjectNode> lines =
        Stream.concat(
                allowances.stream()
                    .map(
                        it ->
                            line(
                                BigDecimal.ONE,
                                it.amount().negate(),
                                requireNonNullElse(it.reason(), "Allowance"))),
                charges.stream()
                    .map(
                        it ->
                            line(
                                BigDecimal.ONE,
                                it.amount(),
                                requireNonNullElse(it.reason(), "Charge"))))
            .toList();
    lines.stream().filter(_ -> !taxes.isMissingNode()).forEach(line -> line.set("taxes", taxes));
    return lines;
  }

  private static ObjectNode line(BigDecimal quantity, BigDecimal price, String description) {
    return Json.MAPPER
        .createObjectNode()
        .put("type", "line")
        .put("quantity", quantity)
        .put("description", description)
        .putPOJO("unit_price", TrytonValues.of(price));
  }
}
