package org.baseline.data.read;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The elements at a path below the root. With no path, the document is one row, whose only key is
 * the root's name.
 */
record XmlRows(TextFile file, List<String> path) implements RowSource {
  private interface Walk<T> {
    T from(XMLStreamReader root, Meter meter) throws XMLStreamException;
  }

  static XmlRows of(TextFile file, ReadOptions options) throws IOException {
    Optional<List<String>> given = options.pathToRows();
    return new XmlRows(file, given.isPresent() ? given.get() : parse(file, XmlRows::listedName));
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
                long line = lineOf(xml);
                ObjectNode document = JsonNodeFactory.instance.objectNode();
                elements.addTo(document);
                reader.accept(new Row(line, document, null));
              } else {
                any = descend(xml, meter, elements, path, reader);
              }
              while (xml.hasNext()) {
                xml.next();
              }
              return any;
            });
    if (!found) {
      throw new Unreadable("there are no rows at " + String.join("/", path) + " below the root");
    }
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

  private static boolean descend(
      XMLStreamReader xml,
      Meter meter,
      XmlElements elements,
      List<String> path,
      Consumer<Row> reader)
      throws XMLStreamException {
    boolean found = false;
    while (nextChild(xml)) {
      long line = lineOf(xml);
      meter.beginRow(line);
      if (!xml.getLocalName().equalsIgnoreCase(path.getFirst())) {
        skip(xml);
      } else if (path.size() > 1) {
        found |= descend(xml, meter, elements, path.subList(1, path.size()), reader);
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
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty("jdk.xml.maxElementDepth", Limits.NESTING);
    // With no DTD the only entities are &amp; and its like, of which a long file has any number.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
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
