package org.baseline.data.value;

import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;

/** The JDK's XML parser, set up for files that come from outside. */
public final class XmlParsers {
  private XmlParsers() {}

  /** It expands no entity of a DOCTYPE, opens nothing, and refuses elements below this depth. */
  public static XMLInputFactory upToDepth(int depth) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty("jdk.xml.maxElementDepth", depth);
    // With no DTD the only entities are &amp; and its like, of which a long file has any number.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    return factory;
  }
}
