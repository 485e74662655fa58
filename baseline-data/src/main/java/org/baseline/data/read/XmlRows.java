package org.baseline.data.read;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.baseline.data.value.XmlParsers;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The elements at a path below the root. With no path, the document is one row, whose only key is
 * the root's name.
 *
 * @param enveloped whether the path leads to documents of any name, each of which is such a row
 */
record XmlRows(TextFile file, List<String> path, boolean enveloped) implements RowSource {
  private static final String ANY = "*";

  /** By its root, where an envelope has its documents: Peppol's, OASIS's XHE, and SOAP's. */
  private static final Map<String, List<String>> ENVELOPES =
      Map.of(
          "StandardBusinessDocument", List.of(ANY),
          "XHE", List.of("Payloads", "Payload", "PayloadContent", ANY),
          "Envelope", List.of("Body", ANY));

  private static final String ENVELOPE_HEADER = "StandardBusinessDocumentHeader";

  private interface Walk<T> {
    T from(XMLStreamReader root, Meter meter) throws XMLStreamException;
  }

  static XmlRows of(TextFile file, ReadOptions options, Notes notes) throws IOException {
    Optional<List<String>> given = options.pathToRows();
    if (given.isPresent()) {
      return new XmlRows(file, given.get(), false);
    }
    String root = parse(file, (xml, _) -> rootOf(xml));
    if (ENVELOPES.containsKey(root)) {
      notes.add("the document was taken out of its envelope, " + root);
      return new XmlRows(file, ENVELOPES.get(root), true);
    }
    return asItStands(file);
  }

  /** Takes an envelope for a document like any other. */
  static XmlRows asItStands(TextFile file) throws IOException {
    return new XmlRows(file, parse(file, XmlRows::listedName), false);
  }

  boolean isUbl() throws IOException {
    return file.beginning().contains(XmlElements.UBL);
  }

  @Override
  public void read(Consumer<Row> reader) throws IOException {
    boolean found =
        parse(
            file,
            (xml, meter) -> {
              var elements = new XmlElements(xml);
              boolean any = true;
              if (path.isEmpty()) {
                reader.accept(document(xml));
              } else {
                any = descend(xml, meter, elements, path, reader);
              }
              while (xml.hasNext()) {
                xml.next();
              }
              return any;
            });
    if (!found) {
      throw new Unreadable(
          enveloped
              ? "the envelope holds no document"
              : "there are no rows at " + String.join("/", path) + " below the root");
    }
  }

  /** Anyone may call a root Envelope, so that one counts only in SOAP's namespace. */
  private static String rootOf(XMLStreamReader xml) {
    boolean soap = requireNonNullElse(xml.getNamespaceURI(), "").contains("soap");
    return xml.getLocalName().equals("Envelope") && !soap ? "" : xml.getLocalName();
  }

  private static Row document(XMLStreamReader xml) throws XMLStreamException {
    long line = lineOf(xml);
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    new XmlElements(xml).addTo(document);
    return new Row(line, document, null);
  }

  /** A root whose children are all structures of one name is a list of them. */
  private static List<String> listedName(XMLStreamReader xml, Meter meter)
      throws XMLStreamException {
    if (XmlElements.isUbl(xml.getNamespaceURI())) {
      return List.of();
    }
    List<String> name = List.of();
    boolean structured = false;
    while (nextChild(xml)) {
      meter.beginRow(lineOf(xml));
      if (!name.isEmpty() && !name.contains(xml.getLocalName())) {
        return List.of();
      }
      name = List.of(xml.getLocalName());
      structured |= xml.getAttributeCount() > 0;
      structured |= skip(xml);
    }
    return structured ? name : List.of();
  }

  private boolean descend(
      XMLStreamReader xml,
      Meter meter,
      XmlElements elements,
      List<String> rest,
      Consumer<Row> reader)
      throws XMLStreamException {
    boolean found = false;
    while (nextChild(xml)) {
      long line = lineOf(xml);
      meter.beginRow(line);
      if (enveloped && rest.size() == 1 && !xml.getLocalName().equals(ENVELOPE_HEADER)) {
        reader.accept(document(xml));
        found = true;
      } else if (!xml.getLocalName().equalsIgnoreCase(rest.getFirst())) {
        skip(xml);
      } else if (rest.size() > 1) {
        found |= descend(xml, meter, elements, rest.subList(1, rest.size()), reader);
      } else {
        reader.accept(new Row(line, elements.structure(), null));
        found = true;
      }
    }
    return found;
  }

  private static boolean nextChild(XMLStreamReader xml) throws XMLStreamException {
    do {
      xml.next();
    } while (!xml.isStartElement() && !xml.isEndElement());
    return xml.isStartElement();
  }

  /** Says whether the element had children. */
  private static boolean skip(XMLStreamReader xml) throws XMLStreamException {
    boolean hadChildren = false;
    while (nextChild(xml)) {
      hadChildren = true;
      skip(xml);
    }
    return hadChildren;
  }

  private static <T> T parse(TextFile file, Walk<T> walk) throws IOException {
    XMLInputFactory factory = XmlParsers.upToDepth(Limits.NESTING);
    try (var text = file.reader();
        var meter = new Meter(text, "if it holds the rows, set the path to them")) {
      // XML allows nothing before its declaration, but people leave an empty line there.
      do {
        text.mark(1);
      } while (Character.isWhitespace(text.read()));
      text.reset();
      XMLStreamReader xml = factory.createXMLStreamReader(meter);
      nextChild(xml);
      return walk.from(xml, meter);
    } catch (XMLStreamException e) {
      throw explain(e);
    }
  }

  private static Unreadable explain(XMLStreamException failure) {
    long line = failure.getLocation() == null ? 1 : failure.getLocation().getLineNumber();
    String said = requireNonNullElse(failure.getMessage(), "").replaceFirst("(?s).*Message: ", "");
    if (said.contains("maxElementDepth")) {
      return Limits.tooDeep(line);
    }
    String hint = said.contains("not declared") ? " Entities of a DOCTYPE are never read." : "";
    return Unreadable.at(line, "not valid XML: " + said + hint);
  }

  private static long lineOf(XMLStreamReader xml) {
    return xml.getLocation().getLineNumber();
  }
}
