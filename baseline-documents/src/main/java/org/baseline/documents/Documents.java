package org.baseline.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.baseline.data.value.JsonFaults;
import org.baseline.documents.binding.Draft;
import org.baseline.documents.edi.Edifact;
import org.baseline.documents.edi.X12;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.DocumentJson;
import org.baseline.documents.model.DocumentLimits;
import org.baseline.documents.model.Party;
import org.baseline.documents.model.TradeDocument;
import org.baseline.documents.pdf.FacturX;
import org.baseline.documents.xml.Cii;
import org.baseline.documents.xml.Ubl;
import org.baseline.documents.xml.XmlDocuments;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a file of any syntax into the model, and writes the model in any. */
public final class Documents {
  public static final int MOST_BYTES = DocumentLimits.PDF_BYTES;

  private static final int HEAD = 1024;

  private Documents() {}

  public static Reading read(byte[] file) {
    return read(file, null);
  }

  /**
   * Tells the syntax by the content.
   *
   * @param currency for documents that name none
   * @throws DocumentFault if any document of the file cannot be read
   */
  public static Reading read(byte[] file, @Nullable String currency) {
    if (currency != null && !currency.matches("[A-Z]{3}")) {
      throw new DocumentFault("a currency is three capital letters, such as EUR");
    }
    boolean isPdf = isPdf(file);
    byte[] text = textIn(file);
    String head = headOf(text);
    if (head.startsWith("{") || head.startsWith("[")) {
      return readJson(text);
    }
    Syntax syntax =
        head.startsWith("ISA")
            ? Syntax.X12
            : head.matches("(?s)UN[AB].*") ? Syntax.EDIFACT : Syntax.UBL;
    if (syntax == Syntax.UBL && !head.startsWith("<")) {
      throw "ISA".startsWith(head) || "UN".startsWith(head) || "%PDF".startsWith(head)
          ? DocumentFault.cutShort("any document begins")
          : new DocumentFault("the file is none of UBL, CII, Factur-X, EDIFACT, X12 and JSON");
    }
    List<Draft> drafts =
        switch (syntax) {
          case X12 -> X12.read(text);
          case EDIFACT -> Edifact.read(text);
          default -> XmlDocuments.read(text);
        };
    requireFew(drafts.size());
    var notes = new LinkedHashSet<String>();
    var documents = new ArrayList<TradeDocument>();
    for (Draft draft : drafts) {
      notes.addAll(draft.notes());
      String place = drafts.size() == 1 ? "" : "document " + (documents.size() + 1);
      documents.add(complete(draft, syntax, currency, place, notes::add));
    }
    return new Reading(
        isPdf ? "application/pdf" : syntax.mediaType(), List.copyOf(documents), List.copyOf(notes));
  }

  /** Whether the file may still be being written. Each syntax marks its end. */
  public static boolean isCutShort(byte[] file) {
    try {
      var _ = read(file);
      return false;
    } catch (DocumentFault e) {
      return e.isCutShort();
    }
  }

  /**
   * The XML that the file is or carries, if it is sound and within the limits. Empty for EDI and
   * JSON.
   */
  public static Optional<byte[]> xmlIn(byte[] file) {
    Optional<byte[]> xml = Optional.of(textIn(file)).filter(text -> headOf(text).startsWith("<"));
    xml.ifPresent(XmlDocuments::requireSound);
    return xml;
  }

  /**
   * Reads the file back, and names whatever has not come through.
   *
   * @throws DocumentFault if a document's number, order, currency, quantities or amount due would
   *     not
   */
  public static Writing write(List<? extends TradeDocument> documents, Syntax syntax) {
    requireFit(documents, syntax);
    var notes = new LinkedHashSet<String>();
    Function<TradeDocument, ObjectNode> fields = document -> fieldsFor(document, notes::add);
    TradeDocument first = documents.getFirst();
    byte[] bytes =
        switch (syntax) {
          case JSON -> jsonOf(documents);
          case UBL -> Ubl.write(first.kind(), fields.apply(first));
          case CII -> Cii.write(fields.apply(first));
          case EDIFACT -> Edifact.write(documents, fields);
          case X12 -> X12.write(documents, DocumentJson::fieldsOf);
        };
    if (syntax != Syntax.JSON) {
      List<TradeDocument> readBack = readBack(bytes, syntax);
      for (int i = 0; i < documents.size(); i++) {
        notes.addAll(Losses.between(documents.get(i), readBack.get(i), syntax));
      }
    }
    return new Writing(syntax, bytes, List.copyOf(notes));
  }

  private static List<TradeDocument> readBack(byte[] bytes, Syntax syntax) {
    try {
      return read(bytes).documents();
    } catch (DocumentFault e) {
      throw e.in(syntax + " has no room for a value that the document needs, or it is too long");
    }
  }

  private static void requireFit(List<? extends TradeDocument> documents, Syntax syntax) {
    TradeDocument first = documents.getFirst();
    for (TradeDocument document : documents) {
      if (!syntax.canWrite(document.kind())) {
        throw new DocumentFault(
            document.title()
                + " cannot be written as "
                + syntax
                + "; UBL and JSON take every kind");
      }
      boolean together =
          document.kind().isBill() == first.kind().isBill()
              && document.recipient().map(Party::name).equals(first.recipient().map(Party::name));
      if (!together && syntax != Syntax.JSON) {
        throw new DocumentFault(
            "one interchange is for one recipient, and for orders or for invoices; write the documents one by one");
      }
    }
    if (documents.size() > 1 && !syntax.holdsSeveral()) {
      throw new DocumentFault(
          "a file of " + syntax + " holds one document, and there are " + documents.size());
    }
  }

  /** An invoice claims EN 16931 only if it has what the standard asks of all. */
  private static ObjectNode fieldsFor(TradeDocument document, Consumer<String> notes) {
    ObjectNode fields = DocumentJson.fieldsOf(document);
    if (document.kind().isBill()) {
      List<String> gaps = CoreInvoice.gapsIn(fields);
      if (gaps.isEmpty()) {
        fields.putIfAbsent("specification", fields.stringNode(CoreInvoice.SPECIFICATION));
      } else {
        notes.accept(
            document.title()
                + " falls short of EN 16931, for it has no "
                + String.join(", ", gaps));
      }
    }
    return fields;
  }

  private static TradeDocument complete(
      Draft draft,
      Syntax syntax,
      @Nullable String currency,
      String place,
      Consumer<String> allNotes) {
    Consumer<String> notes = note -> allNotes.accept(place.isEmpty() ? note : place + ": " + note);
    ObjectNode fields = draft.fields();
    boolean priced = draft.kind().isBill() || fields.findValue("price") != null;
    if (priced && !fields.has("currency")) {
      if (currency != null) {
        fields.put("currency", currency);
      } else if (syntax == Syntax.X12) {
        fields.put("currency", "USD");
        notes.accept("it names no currency, and is taken to be in USD");
      } else {
        notes.accept("it names no currency");
      }
    }
    if (!draft.unread().isEmpty()) {
      notes.accept("not read: " + String.join(", ", draft.unread()));
    }
    try {
      return DocumentJson.read(draft.kind(), fields, notes);
    } catch (DocumentFault e) {
      throw place.isEmpty() ? e : e.in(place);
    }
  }

  private static Reading readJson(byte[] text) {
    JsonNode json;
    try {
      json = DocumentJson.MAPPER.readTree(text);
    } catch (JacksonException e) {
      if (e.getOriginalMessage().contains("end-of-input")
          || !new String(text, ISO_8859_1).strip().matches("(?s).*[}\\]]")) {
        throw DocumentFault.cutShort("the JSON is closed");
      }
      throw new DocumentFault("the JSON is broken: " + JsonFaults.inPlainWords(e));
    }
    List<JsonNode> all = json.isArray() ? json.valueStream().toList() : List.of(json);
    requireFew(all.size());
    var notes = new ArrayList<String>();
    List<TradeDocument> documents =
        all.stream().map(each -> DocumentJson.read(each, notes::add)).toList();
    return new Reading(Syntax.JSON.mediaType(), documents, List.copyOf(notes));
  }

  private static byte[] jsonOf(List<? extends TradeDocument> documents) {
    List<ObjectNode> all = documents.stream().map(DocumentJson::of).toList();
    String text =
        DocumentJson.MAPPER
            .writerWithDefaultPrettyPrinter()
            .writeValueAsString(all.size() == 1 ? all.getFirst() : all);
    return (text + "\n").getBytes(UTF_8);
  }

  private static void requireFew(int documents) {
    if (documents == 0 || documents > DocumentLimits.DOCUMENTS) {
      throw new DocumentFault(
          "a file must hold from 1 to " + DocumentLimits.DOCUMENTS + " documents");
    }
  }

  private static byte[] textIn(byte[] file) {
    int most = isPdf(file) ? DocumentLimits.PDF_BYTES : DocumentLimits.TEXT_BYTES;
    if (file.length > most) {
      throw DocumentLimits.tooLarge("the file", most);
    }
    return isPdf(file) ? FacturX.xmlIn(file) : file;
  }

  private static boolean isPdf(byte[] file) {
    return headOf(file).startsWith("%PDF-");
  }

  /** Without a byte order mark, or the zeros of UTF-16. */
  private static String headOf(byte[] file) {
    return new String(file, 0, Math.min(file.length, HEAD), ISO_8859_1)
        .replace("\0", "")
        .replaceFirst("^(\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF)", "")
        .strip();
  }
}
