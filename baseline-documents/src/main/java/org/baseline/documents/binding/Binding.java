package org.baseline.documents.binding;

import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Some fields of the model, and where a syntax has them. */
public interface Binding {
  /** The document is the whole of which {@code into} is a part, as far as it has been read. */
  void read(Element from, ObjectNode into, JsonNode document);

  /** The element is made only when it is asked for. Says whether anything was written. */
  boolean write(JsonNode from, Supplier<Element> into, JsonNode document);
}
