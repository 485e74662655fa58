package org.baseline.trade;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.baseline.documents.Documents;
import org.baseline.documents.Syntax;
import org.baseline.documents.Writing;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.DocumentJson;
import org.baseline.documents.model.Kind;
import org.baseline.documents.model.TradeDocument;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A document as a record, and back. It comes back from the record that the rules saw and the
 * parties signed, and never from the original file, in which a sender could have put other figures.
 */
public final class AgreedDocuments {
  static final String ORIGINAL = "original";
  static final String VERSION = "document_version";
  private static final String ORDER_NUMBER = "order_number";

  private AgreedDocuments() {}

  static ObjectNode recordOf(TradeDocument document) {
    ObjectNode record = DocumentJson.fieldsOf(document).put(VERSION, DocumentJson.VERSION);
    Optional.ofNullable(document.orderNumber())
        .ifPresent(number -> record.put(ORDER_NUMBER, number));
    // Through text, so that its numbers are of the types that a stored record's are.
    return Json.tree(DocumentJson.MAPPER.writeValueAsString(record)).asObject();
  }

  /** Empty if the record is not that of a trade document. */
  public static Optional<TradeDocument> read(String recordType, JsonNode record) {
    Optional<Kind> kind = Kind.withId(recordType).filter(_ -> record.has(VERSION));
    if (kind.isEmpty()) {
      return Optional.empty();
    }
    if (record.get(VERSION).asInt(0) != DocumentJson.VERSION) {
      throw new Refusal(
          ErrorCode.INVALID, "this node cannot read a document of version " + record.get(VERSION));
    }
    ObjectNode fields = record.asObject().deepCopy().without(List.of(VERSION, ORIGINAL));
    if (kind.get() == Kind.ORDER) {
      fields.remove(ORDER_NUMBER);
    }
    return Optional.of(refusingFaults(() -> DocumentJson.read(kind.get(), fields, _ -> {})));
  }

  public static Writing write(TradeDocument document, Syntax syntax) {
    return refusingFaults(() -> Documents.write(List.of(document), syntax));
  }

  static <T> T refusingFaults(Supplier<T> work) {
    try {
      return work.get();
    } catch (DocumentFault e) {
      throw new Refusal(ErrorCode.INVALID, e.reason());
    }
  }
}
