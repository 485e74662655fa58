package org.baseline.data.sheet;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.baseline.data.value.XmlParsers;

/**
 * One XML document in a workbook. Names are compared without their namespaces, which is all that
 * sets Strict Open XML apart from the usual kind.
 */
final class XmlPart implements Closeable {
  private static final int DEEPEST = 100;

  private final PartBytes bytes;
  private final XMLStreamReader xml;

  XmlPart(PartBytes bytes) throws XMLStreamException {
    this.bytes = bytes;
    this.xml = XmlParsers.upToDepth(DEEPEST).createXMLStreamReader(bytes);
  }

  /** Goes on to the next start of an element, at any depth. False at the document's end. */
  boolean nextElement() throws XMLStreamException {
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  /** Goes on to the next child of the open element. False at that element's end. */
  boolean nextChild() throws XMLStreamException {
    do {
      xml.next();
    } while (!xml.isStartElement() && !xml.isEndElement());
    return xml.isStartElement();
  }

  /** The same, and the text on the way is added. */
  boolean nextChild(StringBuilder text) throws XMLStreamException {
    while (xml.next() != XMLStreamConstants.END_ELEMENT && !xml.isStartElement()) {
      if (xml.isCharacters()) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
    }
    return xml.isStartElement();
  }

  void skip() throws XMLStreamException {
    while (nextChild()) {
      skip();
    }
  }

  /** Passes over an element of any size, of which no more than a child is held at a time. */
  void skipRows() throws XMLStreamException {
    while (nextChild()) {
      beginRow();
      skipRows();
    }
  }

  /** Only then is the checksum known. */
  void readToEnd() throws XMLStreamException {
    while (xml.hasNext()) {
      xml.next();
    }
  }

  boolean isAtElement() {
    return xml.isStartElement();
  }

  String text() throws XMLStreamException {
    return xml.getElementText();
  }

  String name() {
    return xml.getLocalName();
  }

  /** Empty if the element has none. */
  String attribute(String name) {
    return requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  String attribute(String namespace, String name) {
    return requireNonNullElse(xml.getAttributeValue(namespace, name), "");
  }

  int number(String attribute, int unlessGiven) {
    String text = attribute(attribute).strip();
    return text.isEmpty() ? unlessGiven : Integer.parseInt(text);
  }

  boolean flag(String attribute) {
    String text = attribute(attribute);
    return text.equals("1") || text.equals("true");
  }

  /** What was read so far is no longer held. */
  void beginRow() {
    bytes.release();
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
