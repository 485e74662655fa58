package org.baseline.documents.xml;

import static org.baseline.documents.binding.Bindings.all;
import static org.baseline.documents.binding.Bindings.known;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.documents.binding.Binding;
import org.baseline.documents.binding.Bindings;
import org.baseline.documents.binding.Draft;
import org.baseline.documents.binding.Element;
import org.baseline.documents.binding.Unread;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.Invoice;
import org.baseline.documents.model.Kind;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads UBL 2.x and writes UBL 2.1: the tables, and what a table cannot say. */
public final class Ubl {
  private static final String NAMESPACE = "urn:oasis:names:specification:ubl:schema:xsd:";
  private static final Pattern WITH_SUBJECT = Pattern.compile("(?s)#([A-Z]{3})#(.+)");
  private static final List<String> PARTIES =
      List.of("buyer", "seller", "payee", "tax_representative");

  private Ubl() {}

  static Draft read(Element root) {
    Kind kind =
        Stream.of(Kind.values())
            .filter(it -> root.name().replace("ResponseSimple", "Response").equals(rootOf(it)))
            .findFirst()
            .orElseThrow(
                () ->
                    new DocumentFault(
                        "the XML's root is %s, and not a CII invoice or UBL's %s"
                            .formatted(
                                root.name().replaceFirst("^:", ""),
                                Stream.of(Kind.values())
                                    .map(Ubl::rootOf)
                                    .collect(Collectors.joining(", ")))));
    ObjectNode fields = Bindings.read(all(known("UBLVersionID"), tableOf(kind)), root);
    String taxCurrency = fields.path("tax_currency").stringValue("");
    XmlDocuments.requireOneCurrency(
        root,
        fields,
        root.children("TaxTotal")
            .flatMap(total -> total.children("TaxAmount"))
            .filter(amount -> amount.get("currencyID").equals(taxCurrency))
            .collect(Collectors.toSet()));
    if (kind == Kind.DESPATCH_ADVICE || kind == Kind.RECEIPT) {
      fields.remove("currency");
    }
    for (JsonNode note : fields.path("notes")) {
      Matcher parts = WITH_SUBJECT.matcher(note.path("text").stringValue());
      if (parts.matches()) {
        note.asObject().put("subject", parts.group(1)).put("text", parts.group(2).strip());
      }
    }
    for (JsonNode address : fields.findParents("building")) {
      String street =
          address.path("street").stringValue("")
              + " "
              + address.asObject().remove("building").stringValue();
      address.asObject().put("street", street.strip());
    }
    partiesIn(fields)
        .filter(it -> !it.has("name") && it.has("trading_name"))
        .forEach(it -> it.set("name", it.remove("trading_name")));
    // Some countries send credit notes as an Invoice with a credit note's code.
    boolean credits = Invoice.kindOf(fields.path("type_code").stringValue("")) == Kind.CREDIT_NOTE;
    return new Draft(
        credits ? Kind.CREDIT_NOTE : kind, fields, Unread.in(root, Element::name), List.of());
  }

  public static byte[] write(Kind kind, ObjectNode fields) {
    for (JsonNode note : fields.path("notes")) {
      if (note.has("subject")) {
        note.asObject()
            .put(
                "text",
                "#" + note.get("subject").stringValue() + "#" + note.get("text").stringValue());
      }
    }
    if (kind.isBill()) {
      supplyWhatTheSchemaRequires(kind, fields);
    } else if (kind == Kind.ORDER) {
      // UBL asks for a period where EDI has a day.
      asPeriod(fields.path("delivery").path("date"), fields, "delivery_period");
      fields
          .path("lines")
          .forEach(line -> asPeriod(line.path("delivery_date"), line.asObject(), "period"));
    }
    Element root = Bindings.write(tableOf(kind), fields, new Element(rootOf(kind)));
    root.withDescendants().toList().forEach(element -> finish(element, fields));
    return XmlTree.print(
        root,
        Map.of(
            "",
            NAMESPACE + root.name() + "-2",
            "cac",
            NAMESPACE + "CommonAggregateComponents-2",
            "cbc",
            NAMESPACE + "CommonBasicComponents-2"),
        (_, element) ->
            element.equals(root) ? "" : element.get(Element.TEXT).isEmpty() ? "cac:" : "cbc:");
  }

  private static void supplyWhatTheSchemaRequires(Kind kind, ObjectNode fields) {
    if (fields.has("sales_order_number")) {
      fields.putIfAbsent("order_number", fields.stringNode("NA"));
    }
    boolean needsMeans =
        fields.has("payment_reference")
            || fields.has("mandate")
            || (kind == Kind.CREDIT_NOTE && fields.has("due_date"));
    if (needsMeans && !fields.has("payment_means")) {
      fields.putArray("payment_means").addObject();
    }
    // The code for "not defined".
    fields
        .path("payment_means")
        .forEach(means -> means.asObject().putIfAbsent("code", fields.stringNode("1")));
    XmlDocuments.dropNamesOfAbsentFiles(fields);
    // Only one of them may say it in words.
    fields
        .path("payment_means")
        .valueStream()
        .skip(1)
        .forEach(means -> means.asObject().remove("text"));
    fields.path("taxes").asArrayOpt().ifPresent(taxes -> taxes.removeIf(tax -> !tax.has("amount")));
  }

  private static void asPeriod(JsonNode day, ObjectNode holder, String field) {
    if (day.isString() && !holder.has(field)) {
      holder.putObject(field).put("start", day.stringValue()).put("end", day.stringValue());
    }
  }

  private static void finish(Element element, ObjectNode fields) {
    UblParts.ORDER.part(element.name()).ifPresent(order -> order.sort(element));
    if (element.name().equals("PayeeParty") || element.name().equals("TaxRepresentativeParty")) {
      UblParts.ORDER.part("Party").orElseThrow().sort(element);
    }
    if (element.name().endsWith("Amount")) {
      if (!fields.has("currency")) {
        throw new DocumentFault("UBL needs a currency, and the document names none; give one");
      }
      element.values().putIfAbsent("currencyID", fields.get("currency").stringValue());
    }
  }

  private static Stream<ObjectNode> partiesIn(ObjectNode fields) {
    return PARTIES.stream().filter(fields::has).map(role -> fields.get(role).asObject());
  }

  private static String rootOf(Kind kind) {
    return switch (kind) {
      case ORDER -> "Order";
      case ORDER_RESPONSE -> "OrderResponse";
      case DESPATCH_ADVICE -> "DespatchAdvice";
      case RECEIPT -> "ReceiptAdvice";
      case INVOICE -> "Invoice";
      case CREDIT_NOTE -> "CreditNote";
    };
  }

  private static Binding tableOf(Kind kind) {
    return switch (kind) {
      case ORDER -> UblOrdering.ORDER;
      case ORDER_RESPONSE -> UblOrdering.RESPONSE;
      case DESPATCH_ADVICE -> UblOrdering.DESPATCH;
      case RECEIPT -> UblOrdering.RECEIPT;
      case INVOICE -> UblInvoice.INVOICE;
      case CREDIT_NOTE -> UblInvoice.CREDIT_NOTE;
    };
  }
}
