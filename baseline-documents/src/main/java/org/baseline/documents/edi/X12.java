package org.baseline.documents.edi;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.baseline.documents.binding.Binding;
import org.baseline.documents.binding.Bindings;
import org.baseline.documents.binding.Currencies;
import org.baseline.documents.binding.Draft;
import org.baseline.documents.binding.Element;
import org.baseline.documents.binding.Unread;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.Invoice;
import org.baseline.documents.model.Kind;
import org.baseline.documents.model.TradeDocument;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads the transaction sets 850, 855, 856 and 810, and writes 850 and 810 in version 4010. */
public final class X12 {
  private static final Interchange ENVELOPE = Interchange.X12;

  /** By segment, the position from which qualifiers and their values take turns. */
  private static final Map<String, Integer> PAIRS_FROM =
      Map.of("IT1", 6, "PO1", 6, "LIN", 2, "PER", 3);

  /** Of element 353: a cancellation, an addition, a deletion and a change. */
  private static final Set<String> ABOUT_ANOTHER = Set.of("01", "02", "03", "04");

  private X12() {}

  public static List<Draft> read(byte[] file) {
    return ENVELOPE.open(file).stream().map(X12::read).toList();
  }

  /** The documents are all orders, or all invoices and credit notes. */
  public static byte[] write(
      List<? extends TradeDocument> documents, Function<TradeDocument, ObjectNode> fields) {
    TradeDocument first = documents.getFirst();
    boolean bill = first.kind().isBill();
    String control = Interchange.controlNumber(documents);
    String groupControl = control.replaceFirst("^0+", "");
    String sender = Interchange.addressOf(first.issuer(), 15).id();
    String recipient = Interchange.addressOf(first.recipient(), 15).id();
    String day = first.issueDate().format(DateTimeFormatter.BASIC_ISO_DATE);
    String blank = " ".repeat(10);
    var segments = new ArrayList<Element>();
    segments.add(
        segment(
            "ISA",
            "00",
            blank,
            "00",
            blank,
            "ZZ",
            "%-15s".formatted(sender),
            "ZZ",
            "%-15s".formatted(recipient),
            day.substring(2),
            "0000",
            "U",
            "00401",
            control,
            "0",
            "P",
            ">"));
    segments.add(
        segment(
            "GS", bill ? "IN" : "PO", sender, recipient, day, "0000", groupControl, "X", "004010"));
    int count = 0;
    for (TradeDocument document : documents) {
      String reference = String.format(Locale.ROOT, "%04d", ++count);
      Element set = segment("ST", bill ? "810" : "850", reference);
      Bindings.write(
          bill ? X12Tables.INVOICE : X12Tables.ORDER,
          fit(document.kind(), fields.apply(document)),
          set);
      set.withDescendants().forEach(X12::joinPairs);
      segments.addAll(
          ENVELOPE.enclose(set, bill ? X12Tables.OUTLINE_810 : X12Tables.OUTLINE_850, reference));
    }
    segments.add(segment("GE", Integer.toString(count), groupControl));
    segments.add(segment("IEA", "1", control));
    return Segments.print(segments, false);
  }

  private static Draft read(Interchange.Message message) {
    message.segments().forEach(X12::splitPairs);
    requireWhole(message.segments());
    String set = message.header().get("1");
    return switch (set) {
      case "810" ->
          draft(Kind.INVOICE, X12Tables.INVOICE, message.nested(X12Tables.OUTLINE_810), message);
      case "850" ->
          draft(Kind.ORDER, X12Tables.ORDER, message.nested(X12Tables.OUTLINE_850), message);
      case "855" ->
          draft(
              Kind.ORDER_RESPONSE,
              X12Tables.RESPONSE,
              message.nested(X12Tables.OUTLINE_850),
              message);
      case "856" ->
          draft(
              Kind.DESPATCH_ADVICE,
              X12Tables.DESPATCH,
              withOrders(message.nested(X12Tables.OUTLINE_856)),
              message);
      default ->
          throw message
              .header()
              .fault("the set is " + set + ", and only 850, 855, 856 and 810 can be read");
    };
  }

  private static Draft draft(Kind kind, Binding table, Element root, Interchange.Message message) {
    ObjectNode fields = Bindings.read(table, root);
    message.segments().stream()
        .filter(segment -> segment.name().equals("CUR"))
        .forEach(
            segment -> {
              segment.take("1");
              Currencies.require(segment, segment.take("2"), fields);
            });
    var notes = new ArrayList<>(message.notes());
    JsonNode stated = fields.remove("line_count");
    int found = fields.path("lines").size();
    if (stated != null && stated.decimalValue().compareTo(BigDecimal.valueOf(found)) != 0) {
      throw new DocumentFault("CTT counts " + stated + " lines, but there are " + found);
    }
    if (kind == Kind.DESPATCH_ADVICE) {
      fields.remove("currency");
    }
    boolean credits = Invoice.kindOf(fields.path("type_code").stringValue("")) == Kind.CREDIT_NOTE;
    if (credits && fields.path("payable").decimalValue(BigDecimal.ZERO).signum() < 0) {
      // In EN 16931 a credit note for less than nothing would be a claim.
      fields.remove("type_code");
      credits = false;
      notes.add("the credit memo has negative amounts, and so is read as a negative invoice");
    }
    return new Draft(
        credits ? Kind.CREDIT_NOTE : kind, fields, Unread.in(root, X12::labelOf), notes);
  }

  private static String labelOf(Element segment) {
    return segment.name()
        + (Set.of("REF", "DTM", "N1", "AMT").contains(segment.name())
            ? "*" + segment.get("1")
            : "");
  }

  private static void requireWhole(List<Element> segments) {
    for (Element segment : segments) {
      String purpose =
          switch (segment.name()) {
            case "BEG", "BAK", "BSN" -> segment.take("1");
            case "BIG" -> segment.take("8");
            default -> "";
          };
      if (ABOUT_ANOTHER.contains(purpose)) {
        throw segment.fault("the set cancels or changes another, and is no whole document");
      }
    }
  }

  /** A ship notice is a hierarchy, in which an item is for the order of a level above it. */
  private static Element withOrders(Element root) {
    var orders = new HashMap<String, String>();
    for (Element level : root.children("HL").toList()) {
      String above = orders.getOrDefault(level.take("2"), "");
      String order = level.children("PRF").map(it -> it.take("1")).findFirst().orElse(above);
      orders.put(level.take("1"), order);
      level.take("3");
      if (level.children("SN1").findAny().isPresent()) {
        level.set("3", "I").set("order", order);
      }
    }
    return root;
  }

  private static void splitPairs(Element segment) {
    Integer first = PAIRS_FROM.get(segment.name());
    for (int i = requireNonNullElse(first, 0); first != null && i < first + 30; i += 2) {
      String qualifier = segment.get(Integer.toString(i));
      if (qualifier.matches("[A-Z]\\w") && segment.get(qualifier).isEmpty()) {
        segment.set(qualifier, segment.get(Integer.toString(i + 1)));
        segment.values().keySet().removeAll(Set.of(Integer.toString(i), Integer.toString(i + 1)));
      }
    }
  }

  /** X12 has no way to escape a delimiter, so those give way to spaces as well. */
  private static void joinPairs(Element segment) {
    int next = PAIRS_FROM.getOrDefault(segment.name(), 0);
    for (String name : List.copyOf(segment.values().keySet())) {
      if (name.matches("[A-Z]\\w")) {
        String value = segment.get(name);
        segment.values().remove(name);
        segment.set(Integer.toString(next++), name).set(Integer.toString(next++), value);
      }
    }
    segment.values().replaceAll((_, value) -> value.replaceAll("[*~>]", " "));
  }

  private static ObjectNode fit(Kind kind, ObjectNode fields) {
    fields.put("line_count", BigDecimal.valueOf(fields.path("lines").size()));
    if (kind == Kind.CREDIT_NOTE) {
      fields.put("type_code", "381");
    }
    if (kind.isBill()
        && fields.path("taxes").findValue("amount") == null
        && fields.get("tax_total").decimalValue().signum() != 0) {
      fields.putArray("taxes").addObject().set("amount", fields.get("tax_total"));
    }
    for (JsonNode line : fields.path("lines")) {
      BigDecimal per = line.path("price_quantity").decimalValue(BigDecimal.ONE);
      if (line.has("price") && per.signum() != 0 && !per.toPlainString().matches("1|1000?")) {
        BigDecimal each = line.get("price").decimalValue().divide(per, 8, RoundingMode.HALF_UP);
        line.asObject().put("price", each.stripTrailingZeros()).remove("price_quantity");
      }
    }
    return fields;
  }

  private static Element segment(String tag, String... values) {
    var segment = new Element(tag);
    for (int i = 0; i < values.length; i++) {
      segment.set(Integer.toString(i + 1), values[i]);
    }
    return segment;
  }
}
