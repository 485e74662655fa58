package org.baseline.data.read;

import static java.util.Objects.requireNonNullElse;

import javax.xml.XMLConstants;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Turns elements into JSON. The attributes of an element that holds only text stand beside it, as
 * {@code Quantity@unitCode}, so that its path is the same with and without them.
 */
final class XmlElements {
  static final String UBL = "urn:oasis:names:specification:ubl:schema:xsd:";
  private static final String TEXT = "#text";

  private final XMLStreamReader xml;
  private final boolean ubl;

  /** The reader stands on the root. */
  XmlElements(XMLStreamReader xml) {
    this.xml = xml;
    this.ubl = isUbl(xml.getNamespaceURI());
  }

  static boolean isUbl(@Nullable String namespace) {
    return namespace != null && namespace.startsWith(UBL);
  }

  /** Reads the element that the reader stands on: its attributes, its children and its text. */
  ObjectNode structure() throws XMLStreamException {
    ObjectNode element = JsonNodeFactory.instance.objectNode();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (!XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI.equals(xml.getAttributeNamespace(i))) {
        element.put("@" + xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
      }
    }
    var text = new StringBuilder();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        addTo(element);
      } else if (xml.isCharacters() || xml.getEventType() == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      }
    }
    String content = text.toString().strip();
    return content.isEmpty() ? element : element.put(TEXT, content);
  }

  /** A name that comes again makes a list. */
  void addTo(ObjectNode parent) throws XMLStreamException {
    String name = name();
    boolean nil =
        "true".equals(xml.getAttributeValue(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "nil"));
    ObjectNode element = structure();
    int place = parent.has(name) ? listAt(parent, name).size() : 0;
    if (element.propertyNames().stream()
        .anyMatch(key -> !key.startsWith("@") && !key.equals(TEXT))) {
      put(parent, name, place, element);
      return;
    }
    JsonNode text = requireNonNullElse(element.remove(TEXT), Grid.EMPTY);
    put(parent, name, place, nil ? NullNode.instance : text);
    element.properties().forEach(it -> put(parent, name + it.getKey(), place, it.getValue()));
  }

  /** In UBL, an element of another namespace must not pass for UBL's own of the same name. */
  private String name() {
    String namespace = requireNonNullElse(xml.getNamespaceURI(), "");
    return ubl && !isUbl(namespace)
        ? "{" + namespace + "}" + xml.getLocalName()
        : xml.getLocalName();
  }

  private static void put(ObjectNode parent, String key, int place, JsonNode value) {
    if (place == 0) {
      parent.set(key, value);
      return;
    }
    ArrayNode list = listAt(parent, key);
    while (list.size() < place) {
      list.addNull();
    }
    list.add(value);
  }

  private static ArrayNode listAt(ObjectNode parent, String key) {
    JsonNode present = parent.get(key);
    if (present instanceof ArrayNode list) {
      return list;
    }
    ArrayNode list = parent.putArray(key);
    return present == null ? list : list.add(present);
  }
}
