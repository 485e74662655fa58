package org.baseline.documents.edi;

import static java.util.Objects.requireNonNullElse;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.baseline.documents.binding.Bindings;
import org.baseline.documents.binding.Currencies;
import org.baseline.documents.binding.Draft;
import org.baseline.documents.binding.Element;
import org.baseline.documents.binding.Unread;
import org.baseline.documents.model.Identifier;
import org.baseline.documents.model.Invoice;
import org.baseline.documents.model.Kind;
import org.baseline.documents.model.Party;
import org.baseline.documents.model.TradeDocument;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads INVOIC and ORDERS of any directory, and writes them in D.14B. */
public final class Edifact {
  private static final Interchange ENVELOPE = Interchange.EDIFACT;

  /** Of UNTDID 1225: a cancellation, an addition, a deletion and a change. */
  private static final Set<String> ABOUT_ANOTHER = Set.of("1", "2", "3", "4");

  private static final Set<String> TAXED = Set.of("S", "Z", "L", "M");
  private static final String NO_SUBJECT = "GEN";

  private Edifact() {}

  public static List<Draft> read(byte[] file) {
    return ENVELOPE.open(file).stream().map(Edifact::read).toList();
  }

  public static byte[] write(
      List<? extends TradeDocument> documents, Function<TradeDocument, ObjectNode> fields) {
    TradeDocument first = documents.getFirst();
    String control = Interchange.controlNumber(documents);
    var header = new Element("UNB").set("1", "UNOW").set("1.2", "4").set("5", control);
    address(header, "2", first.issuer());
    address(header, "3", first.recipient());
    header.set("4", first.issueDate().format(DateTimeFormatter.BASIC_ISO_DATE)).set("4.2", "0000");
    var segments = new ArrayList<>(List.of(new Element("UNA"), header));
    int count = 0;
    for (TradeDocument document : documents) {
      String reference = Integer.toString(++count);
      boolean bill = document.kind().isBill();
      var message = new Element("UNH").set("1", reference).set("2", bill ? "INVOIC" : "ORDERS");
      message.set("2.2", "D").set("2.3", "14B").set("2.4", "UN");
      Bindings.write(
          bill ? EdifactTables.INVOIC : EdifactTables.ORDERS,
          spread(fields.apply(document)),
          message);
      segments.addAll(
          ENVELOPE.enclose(
              message,
              bill ? EdifactTables.INVOIC_OUTLINE : EdifactTables.ORDERS_OUTLINE,
              reference));
    }
    segments.add(new Element("UNZ").set("1", Integer.toString(count)).set("2", control));
    return Segments.print(segments, true);
  }

  private static void address(Element header, String position, Optional<Party> party) {
    Identifier address = Interchange.addressOf(party, 35);
    header
        .set(position, address.id())
        .set(position + ".2", "0088".equals(address.scheme()) ? "14" : "ZZZ");
  }

  private static Draft read(Interchange.Message message) {
    String type = message.header().get("2");
    boolean bill = type.equals("INVOIC");
    if (!bill && !type.equals("ORDERS")) {
      throw message
          .header()
          .fault("the message is " + type + ", and only INVOIC and ORDERS can be read");
    }
    Element root =
        message.nested(bill ? EdifactTables.INVOIC_OUTLINE : EdifactTables.ORDERS_OUTLINE);
    for (Element heading : root.children("BGM").toList()) {
      if (ABOUT_ANOTHER.contains(heading.take("3"))) {
        throw heading.fault("the message cancels or changes another, and is no whole document");
      }
    }
    ObjectNode fields = Bindings.read(bill ? EdifactTables.INVOIC : EdifactTables.ORDERS, root);
    for (Element segment : message.segments()) {
      // The qualifier 2 is that of the tax in its own currency.
      if (segment.name().equals("MOA")
          && segment.wasTaken("1.2")
          && !segment.get("1").equals("2")) {
        Currencies.require(segment, segment.take("1.3"), fields);
      }
    }
    root.children("LIN")
        .flatMap(Element::withDescendants)
        .filter(segment -> segment.name().equals("CUX"))
        .forEach(segment -> Currencies.require(segment, segment.get("1.2"), fields));
    gather(fields);
    Kind kind = bill ? Invoice.kindOf(fields.path("type_code").stringValue("")) : Kind.ORDER;
    return new Draft(kind, fields, Unread.in(root, Edifact::labelOf), message.notes());
  }

  private static String labelOf(Element segment) {
    boolean qualified = !segment.name().equals("LIN") && segment.get("1").matches("\\w{1,3}");
    return segment.name() + (qualified ? "+" + segment.get("1") : "");
  }

  /** Takes what EDIFACT says once for the message to the parts that it is about. */
  private static void gather(ObjectNode fields) {
    for (String list : List.of("allowances", "charges")) {
      Optional.ofNullable(fields.remove("late_" + list))
          .ifPresent(late -> fields.putIfAbsent(list, late));
    }
    ObjectNode common = fields.objectNode();
    move(fields, "means_code", common, "code");
    move(fields, "means_text", common, "text");
    move(fields, "debited_account", common, "debited_account");
    if (!common.isEmpty() && !fields.has("payment_means")) {
      fields.putArray("payment_means").addObject();
    }
    fields.path("payment_means").forEach(means -> means.asObject().setAll(common));
    if (fields.has("legal_form")) {
      move(fields, "legal_form", fields.withObjectProperty("seller"), "legal_form");
    }
    JsonNode exemptions = requireNonNullElse(fields.remove("exemptions"), fields.arrayNode());
    int next = 0;
    for (JsonNode tax : fields.path("taxes")) {
      if (!exemptions.isEmpty() && !TAXED.contains(tax.path("category").stringValue("S"))) {
        ObjectNode exemption =
            exemptions.get(Math.min(next++, exemptions.size() - 1)).asObject().deepCopy();
        move(exemption, "code", tax.asObject(), "exemption_code");
        move(exemption, "reason", tax.asObject(), "exemption_reason");
      }
    }
    exemptions
        .valueStream()
        .skip(next)
        .filter(it -> it.has("reason"))
        .forEach(
            it ->
                fields
                    .withArrayProperty("notes")
                    .addObject()
                    .put("subject", "AGM")
                    .set("text", it.get("reason")));
    for (JsonNode note : fields.path("notes")) {
      if (note.path("subject").stringValue("").equals(NO_SUBJECT)) {
        note.asObject().remove("subject");
      }
    }
    fields.path("notes").asArrayOpt().ifPresent(notes -> notes.removeIf(note -> !note.has("text")));
    fields.path("lines").forEach(line -> nameMainId(line.asObject()));
  }

  private static void nameMainId(ObjectNode line) {
    String type = line.path("main_id_type").stringValue("");
    line.remove("main_id_type");
    String field = type.matches("IN|BP") ? "buyer_id" : type.matches("SA|VP|VN") ? "seller_id" : "";
    if (!field.isEmpty()
        && line.get("item") instanceof ObjectNode item
        && item.has("standard_id")
        && !item.has(field)) {
      item.set(field, item.remove("standard_id").get("id"));
    }
  }

  /** The reverse of {@link #gather}. */
  private static ObjectNode spread(ObjectNode fields) {
    if (fields.path("payment_means").path(0) instanceof ObjectNode means) {
      move(means, "code", fields, "means_code");
      move(means, "text", fields, "means_text");
      move(means, "debited_account", fields, "debited_account");
    }
    if (fields.get("seller") instanceof ObjectNode seller) {
      move(seller, "legal_form", fields, "legal_form");
    }
    for (JsonNode tax : fields.path("taxes")) {
      if (!TAXED.contains(tax.path("category").stringValue("S"))) {
        ObjectNode exemption = fields.withArrayProperty("exemptions").addObject();
        move(tax.asObject(), "exemption_code", exemption, "code");
        move(tax.asObject(), "exemption_reason", exemption, "reason");
      }
    }
    fields
        .path("notes")
        .forEach(note -> note.asObject().putIfAbsent("subject", fields.stringNode(NO_SUBJECT)));
    return fields;
  }

  private static void move(ObjectNode from, String field, ObjectNode to, String name) {
    Optional.ofNullable(from.remove(field)).ifPresent(value -> to.set(name, value));
  }
}
