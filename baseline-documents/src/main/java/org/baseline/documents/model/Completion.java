package org.baseline.documents.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ContainerNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Brings a document to the one form that it has in whichever syntax it came: what follows from its
 * other fields is filled in, and what only repeats them is left out. A stated sum is never changed.
 */
final class Completion {
  private static final int CENTS = 2;
  private static final Set<String> NOT_MONEY = Set.of("percent", "rate", "tax_rate");

  private Completion() {}

  static void complete(Kind kind, ObjectNode document, Consumer<String> notes) {
    dropEmptyIds(document);
    int position = 0;
    for (JsonNode line : document.path("lines")) {
      line.asObject().putIfAbsent("id", document.stringNode(Integer.toString(++position)));
      completePrice(line.asObject());
    }
    if (kind.isBill() || kind == Kind.ORDER) {
      document.path("lines").forEach(line -> completeAmount(line.asObject()));
      completeTotals(kind, document, notes);
    } else if (kind != Kind.ORDER_RESPONSE) {
      liftOrderNumber(document);
    }
    if (kind == Kind.ORDER) {
      asDay(document, "delivery_period")
          .ifPresent(day -> document.withObjectProperty("delivery").set("date", day));
      for (JsonNode line : document.path("lines")) {
        asDay(line.asObject(), "period")
            .ifPresent(day -> line.asObject().set("delivery_date", day));
      }
    }
    if (document.path("tax_currency").equals(document.path("currency"))) {
      document.remove(List.of("tax_currency", "tax_total_in_tax_currency"));
    }
    dropRepeatedMeans(document);
    for (JsonNode ids : document.findValues("ids")) {
      List<JsonNode> sorted =
          ids.valueStream()
              .distinct()
              .sorted(Comparator.comparing(id -> id.has("scheme")))
              .toList();
      ids.asArray().removeAll().addAll(sorted);
    }
    respell(document);
  }

  private static void completePrice(ObjectNode line) {
    if (line.path("price_unit").equals(line.path("unit"))) {
      line.remove("price_unit");
    }
    if (!line.has("price_unit") && is(line, "price_quantity", BigDecimal.ONE)) {
      line.remove("price_quantity");
    }
    if (line.has("gross_price")) {
      derive(line, "price", of(line, "gross_price").subtract(of(line, "price_discount")));
      derive(line, "price_discount", of(line, "gross_price").subtract(of(line, "price")));
    } else if (line.has("price_discount") && line.has("price")) {
      derive(line, "gross_price", of(line, "price").add(of(line, "price_discount")));
    }
  }

  private static void completeAmount(ObjectNode line) {
    BigDecimal per = line.has("price_quantity") ? of(line, "price_quantity") : BigDecimal.ONE;
    if (line.has("quantity") && line.has("price") && !line.has("price_unit") && per.signum() != 0) {
      BigDecimal gross =
          of(line, "quantity").multiply(of(line, "price")).divide(per, CENTS, RoundingMode.HALF_UP);
      derive(
          line,
          "net_amount",
          gross.subtract(sum(line, "allowances", "amount")).add(sum(line, "charges", "amount")));
    }
  }

  /** By the rules BR-CO-10 to BR-CO-16. */
  private static void completeTotals(Kind kind, ObjectNode document, Consumer<String> notes) {
    JsonNode lines = document.path("lines");
    if (!lines.isEmpty() && lines.valueStream().allMatch(line -> line.has("net_amount"))) {
      settle(document, "line_total", sum(document, "lines", "net_amount"), notes);
    } else if (kind.isBill() && !document.has("line_total")) {
      // Factur-X's smallest profiles have no lines, and give no sum of them.
      if (!lines.isEmpty() || !document.has("net_total")) {
        throw new DocumentFault(
            "the " + kind.label() + " has neither an amount for each line nor a sum of them");
      }
      derive(document, "line_total", of(document, "net_total"));
    }
    if (document.has("line_total")) {
      derive(document, "allowance_total", sum(document, "allowances", "amount"));
      derive(document, "charge_total", sum(document, "charges", "amount"));
      BigDecimal adjusted = of(document, "charge_total").subtract(of(document, "allowance_total"));
      settle(document, "net_total", of(document, "line_total").add(adjusted), notes);
      if (kind.isBill()) {
        derive(document, "tax_total", sum(document, "taxes", "amount"));
      }
      settle(document, "total", of(document, "net_total").add(of(document, "tax_total")), notes);
      BigDecimal left = of(document, "total").subtract(of(document, "prepaid"));
      settle(document, "payable", left.add(of(document, "rounding")), notes);
    }
    // An adjustment of nothing still needs its sum, by BR-CO-11 and BR-CO-12.
    Stream.of("prepaid", "rounding", "allowance_total", "charge_total")
        .filter(name -> !document.has(name.replace("_total", "") + "s"))
        .filter(name -> is(document, name, BigDecimal.ZERO))
        .forEach(document::remove);
  }

  private static void settle(
      ObjectNode document, String field, BigDecimal computed, Consumer<String> notes) {
    derive(document, field, computed);
    if (!is(document, field, computed)) {
      notes.accept(
          "%s is given as %s, but its parts add up to %s"
              .formatted(field, money(of(document, field)), money(computed)));
    }
  }

  /** Takes a period of one day away, since UBL has no other way to ask for a day. */
  private static Optional<JsonNode> asDay(ObjectNode holder, String period) {
    JsonNode start = holder.path(period).path("start");
    boolean taken = holder.has("delivery_date") || holder.path("delivery").has("date");
    if (taken || start.isMissingNode() || !start.equals(holder.path(period).path("end"))) {
      return Optional.empty();
    }
    holder.remove(period);
    return Optional.of(start);
  }

  private static void liftOrderNumber(ObjectNode document) {
    List<JsonNode> orders = document.findValues("order_number").stream().distinct().toList();
    if (orders.size() == 1) {
      document.set("order_number", orders.getFirst());
      document.path("lines").forEach(line -> line.asObject().remove("order_number"));
    }
  }

  /** Programs write an element with a scheme and no text where they have no id. */
  private static void dropEmptyIds(JsonNode node) {
    if (node instanceof ContainerNode<?> holder) {
      holder.removeIf(value -> value.has("scheme") && !value.has("id"));
    }
    node.forEach(Completion::dropEmptyIds);
  }

  /** CEN's own examples give an account twice, the second time with less. */
  private static void dropRepeatedMeans(ObjectNode document) {
    if (document.get("payment_means") instanceof ArrayNode means) {
      for (int i = means.size() - 1; i > 0; i--) {
        if (means.get(i - 1).properties().containsAll(means.get(i).properties())) {
          means.remove(i);
        }
      }
    }
  }

  /** Money gets at least two decimals, and no number keeps needless zeros. */
  private static void respell(JsonNode node) {
    if (node instanceof ObjectNode object) {
      for (Map.Entry<String, JsonNode> field : object.properties()) {
        if (field.getValue().isNumber()) {
          BigDecimal number = field.getValue().decimalValue();
          boolean isMoney =
              !field.getKey().endsWith("quantity") && !NOT_MONEY.contains(field.getKey());
          field.setValue(DecimalNode.valueOf(isMoney ? money(number) : withDecimals(number, 0)));
        }
      }
    }
    node.forEach(Completion::respell);
  }

  private static BigDecimal money(BigDecimal amount) {
    return withDecimals(amount, CENTS);
  }

  private static BigDecimal withDecimals(BigDecimal number, int least) {
    BigDecimal shortest = number.stripTrailingZeros();
    return shortest.setScale(Math.max(least, shortest.scale()));
  }

  private static void derive(ObjectNode holder, String field, BigDecimal value) {
    holder.putIfAbsent(field, DecimalNode.valueOf(value));
  }

  private static boolean is(JsonNode holder, String field, BigDecimal value) {
    return holder.has(field) && of(holder, field).compareTo(value) == 0;
  }

  private static BigDecimal of(JsonNode holder, String field) {
    return holder.path(field).decimalValue(BigDecimal.ZERO);
  }

  private static BigDecimal sum(JsonNode holder, String list, String field) {
    return holder
        .path(list)
        .valueStream()
        .map(item -> of(item, field))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
