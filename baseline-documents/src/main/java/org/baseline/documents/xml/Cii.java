package org.baseline.documents.xml;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.baseline.documents.binding.Bindings;
import org.baseline.documents.binding.Draft;
import org.baseline.documents.binding.Element;
import org.baseline.documents.binding.Unread;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.Invoice;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads and writes the Cross Industry Invoice, which Factur-X and ZUGFeRD 2 also carry. */
public final class Cii {
  static final String ROOT = "CrossIndustryInvoice";

  private static final String NAMESPACE = "urn:un:unece:uncefact:data:standard:";
  private static final Set<String> UNQUALIFIED =
      Set.of("DateTimeString", "DateString", "Indicator");

  private Cii() {}

  static Draft read(Element root) {
    ObjectNode fields = Bindings.read(CiiInvoice.TABLE, root);
    XmlDocuments.requireOneCurrency(
        root,
        fields,
        root.withDescendants()
            .filter(it -> it.name().equals("TaxTotalAmount"))
            .collect(Collectors.toSet()));
    return new Draft(
        Invoice.kindOf(fields.path("type_code").stringValue("")),
        fields,
        Unread.in(root, Element::name),
        List.of());
  }

  public static byte[] write(ObjectNode fields) {
    if (!fields.has("currency")) {
      throw new DocumentFault("CII needs a currency, and the document names none; give one");
    }
    // D16B has room for one.
    if (fields.get("preceding_invoices") instanceof ArrayNode preceding) {
      fields.putArray("preceding_invoices").add(preceding.get(0));
    }
    XmlDocuments.dropNamesOfAbsentFiles(fields);
    Element root = Bindings.write(CiiInvoice.TABLE, fields, new Element(ROOT));
    root.withDescendants()
        .toList()
        .forEach(
            element ->
                CiiInvoice.ORDER.part(element.name()).ifPresent(order -> order.sort(element)));
    return XmlTree.print(
        root,
        Map.of(
            "rsm", NAMESPACE + "CrossIndustryInvoice:100",
            "ram", NAMESPACE + "ReusableAggregateBusinessInformationEntity:100",
            "qdt", NAMESPACE + "QualifiedDataType:100",
            "udt", NAMESPACE + "UnqualifiedDataType:100"),
        Cii::prefixOf);
  }

  private static String prefixOf(Element parent, Element element) {
    if (parent.name().equals(ROOT)) {
      return "rsm:";
    }
    if (parent.name().equals("FormattedIssueDateTime")) {
      return "qdt:";
    }
    return UNQUALIFIED.contains(element.name()) ? "udt:" : "ram:";
  }
}
