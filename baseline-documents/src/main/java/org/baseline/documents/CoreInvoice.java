package org.baseline.documents;

import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What EN 16931 asks of every invoice, and older syntaxes often leave out. */
final class CoreInvoice {
  static final String SPECIFICATION = "urn:cen.eu:en16931:2017";

  private static final List<String> OF_DOCUMENT =
      List.of(
          "currency",
          "seller.name",
          "seller.address.country",
          "buyer.name",
          "buyer.address.country",
          "taxes");
  private static final List<String> OF_LINE =
      List.of("quantity", "unit", "price", "item.name", "tax_category");

  private CoreInvoice() {}

  static List<String> gapsIn(ObjectNode fields) {
    return Stream.concat(
            OF_DOCUMENT.stream().filter(field -> lacks(fields, field)),
            OF_LINE.stream()
                .filter(
                    field ->
                        fields.path("lines").valueStream().anyMatch(line -> lacks(line, field)))
                .map(field -> "lines[]." + field))
        .toList();
  }

  private static boolean lacks(JsonNode holder, String field) {
    return holder.at("/" + field.replace('.', '/')).isMissingNode();
  }
}
