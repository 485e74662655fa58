package org.baseline.documents.edi;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.documents.binding.Binding;
import org.baseline.documents.binding.Element;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The free text of an FTX segment: a component for each line, and a full one goes on in the next.
 */
record TextLines(String field) implements Binding {
  static final int LENGTH = 512;
  private static final List<String> COMPONENTS = List.of("4", "4.2", "4.3", "4.4", "4.5");
  private static final Pattern PIECE = Pattern.compile("[^\\n]{1," + LENGTH + "}");

  @Override
  public void read(Element from, ObjectNode into, JsonNode document) {
    var text = new StringBuilder();
    for (String component : COMPONENTS) {
      String line = from.take(component);
      text.append(line).append(line.isEmpty() || line.length() == LENGTH ? "" : "\n");
    }
    if (!text.isEmpty()) {
      into.put(field, text.toString().strip());
    }
  }

  @Override
  public boolean write(JsonNode from, Supplier<Element> into, JsonNode document) {
    String text = from.path(field).stringValue("");
    // With too many lines it is better to lose the breaks than the words.
    boolean fits = PIECE.matcher(text).results().count() <= COMPONENTS.size();
    Matcher pieces = PIECE.matcher(fits ? text : text.replaceAll("\\s+", " "));
    for (String component : COMPONENTS) {
      if (pieces.find()) {
        into.get().set(component, pieces.group());
      } else {
        break;
      }
    }
    return from.has(field);
  }
}
