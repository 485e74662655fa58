package org.baseline.documents.xml;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baseline.documents.binding.Currencies;
import org.baseline.documents.binding.Draft;
import org.baseline.documents.binding.Element;
import org.baseline.documents.model.DocumentFault;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds the UBL or CII documents in an XML file, which may be an envelope. */
public final class XmlDocuments {
  /** Peppol's envelope, and its successor. */
  private static final Pattern ENVELOPE = Pattern.compile("\\w*:(StandardBusinessDocument|XHE)");

  private XmlDocuments() {}

  public static List<Draft> read(byte[] file) {
    Element root = XmlTree.parse(file);
    List<Element> found =
        ENVELOPE.matcher(root.name()).matches() ? payloadsOf(root).toList() : List.of(root);
    if (found.isEmpty()) {
      throw new DocumentFault("the envelope holds neither UBL nor CII");
    }
    return found.stream()
        .map(it -> it.name().equals(Cii.ROOT) ? Cii.read(it) : Ubl.read(it))
        .toList();
  }

  /** Refuses XML that is broken, has a DOCTYPE or is beyond the limits. */
  public static void requireSound(byte[] file) {
    var _ = XmlTree.parse(file);
  }

  private static Stream<Element> payloadsOf(Element wrapper) {
    return wrapper.children().stream()
        .flatMap(child -> child.name().contains(":") ? payloadsOf(child) : Stream.of(child));
  }

  static void requireOneCurrency(Element root, ObjectNode fields, Set<Element> inTaxCurrency) {
    for (Element amount :
        root.withDescendants().filter(it -> it.name().endsWith("Amount")).toList()) {
      String currency = amount.get("currencyID");
      if (currency.isEmpty() || !amount.wasTaken(Element.TEXT)) {
        continue;
      }
      amount.take("currencyID");
      if (!inTaxCurrency.contains(amount) || !fields.has("currency")) {
        Currencies.require(amount, currency, fields);
      }
    }
  }

  /** Both syntaxes have a file's name and type only as attributes of its content. */
  static void dropNamesOfAbsentFiles(ObjectNode fields) {
    for (JsonNode attachment : fields.path("attachments")) {
      if (!attachment.has("content")) {
        attachment.asObject().remove(List.of("file_name", "media_type"));
      }
    }
  }
}
