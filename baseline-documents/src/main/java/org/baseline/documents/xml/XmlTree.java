package org.baseline.documents.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.baseline.data.value.XmlParsers;
import org.baseline.documents.binding.Element;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.DocumentLimits;

/** XML as elements. Those of UBL and CII go by their local names, and others keep their prefix. */
final class XmlTree {
  private static final Pattern OURS =
      Pattern.compile(
          "urn:oasis:names:specification:ubl:.*|urn:un:unece:uncefact:data:standard:.*");
  private static final Pattern NOT_IN_XML =
      Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

  private XmlTree() {}

  static Element parse(byte[] file) {
    var open = new ArrayDeque<>(List.of(new Element("")));
    var text = new StringBuilder();
    try {
      XMLStreamReader xml =
          XmlParsers.upToDepth(DocumentLimits.DEPTH)
              .createXMLStreamReader(new ByteArrayInputStream(file));
      for (int parts = 0; xml.hasNext(); ) {
        switch (xml.next()) {
          case XMLStreamConstants.DTD ->
              throw new DocumentFault("the XML has a DOCTYPE, which no trade document needs");
          case XMLStreamConstants.START_ELEMENT -> {
            parts += 1 + xml.getAttributeCount();
            DocumentLimits.requireFewParts(parts);
            open.addLast(open.getLast().add(elementAt(xml)));
            text.setLength(0);
          }
          case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
              text.append(xml.getText());
          case XMLStreamConstants.END_ELEMENT -> {
            open.removeLast().set(Element.TEXT, text.toString().strip());
            text.setLength(0);
          }
          default -> {}
        }
      }
    } catch (XMLStreamException e) {
      throw faultOf(e, open.getFirst().children(), file);
    }
    return open.getFirst().children().getFirst();
  }

  /** The function gives the prefix of an element, under its parent. */
  static byte[] print(
      Element root, Map<String, String> namespaces, BiFunction<Element, Element, String> prefixes) {
    var out = new ByteArrayOutputStream();
    try {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement(prefixes.apply(root, root) + root.name());
      for (Map.Entry<String, String> namespace : new TreeMap<>(namespaces).entrySet()) {
        xml.writeNamespace(namespace.getKey(), namespace.getValue());
      }
      printContent(root, "\n", xml, prefixes);
      xml.writeCharacters("\n");
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("XML is written to memory", e);
    }
    return out.toByteArray();
  }

  private static void printContent(
      Element element,
      String indent,
      XMLStreamWriter xml,
      BiFunction<Element, Element, String> prefixes)
      throws XMLStreamException {
    for (Map.Entry<String, String> attribute : element.values().entrySet()) {
      if (!attribute.getKey().equals(Element.TEXT)) {
        xml.writeAttribute(attribute.getKey(), legal(attribute.getValue()));
      }
    }
    for (Element child : element.children()) {
      xml.writeCharacters(indent + "  ");
      xml.writeStartElement(prefixes.apply(element, child) + child.name());
      printContent(child, indent + "  ", xml, prefixes);
    }
    xml.writeCharacters(element.children().isEmpty() ? legal(element.get(Element.TEXT)) : indent);
    xml.writeEndElement();
  }

  private static String legal(String text) {
    return NOT_IN_XML.matcher(text).replaceAll(" ");
  }

  private static Element elementAt(XMLStreamReader xml) {
    boolean ours = OURS.matcher(String.valueOf(xml.getNamespaceURI())).matches();
    var element =
        new Element(
            ours ? xml.getLocalName() : xml.getName().getPrefix() + ":" + xml.getLocalName(),
            "line " + xml.getLocation().getLineNumber());
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeName(i).getNamespaceURI().equals(XMLConstants.NULL_NS_URI)) {
        element.set(xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
      }
    }
    return element;
  }

  private static DocumentFault faultOf(
      XMLStreamException failure, List<Element> roots, byte[] file) {
    String message = String.valueOf(failure.getMessage()).replaceFirst("(?s).*Message: ", "");
    if (message.contains("maxElementDepth")) {
      return new DocumentFault("the XML is nested more than " + DocumentLimits.DEPTH + " deep");
    }
    // Whatever the parser tripped over last, a file that never closes its root is not whole.
    String root = roots.isEmpty() ? "" : roots.getFirst().name().replaceFirst(".*:", "");
    String text = new String(file, ISO_8859_1).replace("\0", "");
    if (!Pattern.compile(
            "</([\\w.-]+:)?" + (root.isEmpty() ? "[\\w.-]+" : Pattern.quote(root)) + "\\s*>")
        .matcher(text)
        .find()) {
      return DocumentFault.cutShort("the XML is closed");
    }
    String line =
        failure.getLocation() == null ? "" : " in line " + failure.getLocation().getLineNumber();
    return new DocumentFault("the XML is broken" + line + ": " + message);
  }
}
