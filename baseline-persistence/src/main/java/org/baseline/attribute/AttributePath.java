package org.baseline.attribute;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Where a value sits in an entity, written {@code address/city}. A segment in double quotes may
 * hold a slash, and a backslash there escapes the next character.
 */
public record AttributePath(List<String> segments) {
  /** The key of an entity's internal fields. */
  public static final String INTERNAL = "Bruce";

  private static final int LONGEST = 1024;
  private static final Pattern SEGMENT =
      Pattern.compile("\"((?:[^\"\\\\]|\\\\.)++)\"|([^/\"][^/]*)");

  public AttributePath {
    segments = List.copyOf(segments);
  }

  public static AttributePath of(String... segments) {
    return new AttributePath(List.of(segments));
  }

  /** Empty if the text is not a path. */
  public static Optional<AttributePath> parse(String text) {
    var segments = new ArrayList<String>();
    Matcher segment = SEGMENT.matcher(text);
    int at = 0;
    while (text.length() <= LONGEST && segment.region(at, text.length()).lookingAt()) {
      String quoted = segment.group(1);
      segments.add(quoted == null ? segment.group(2) : quoted.replaceAll("\\\\(.)", "$1"));
      at = segment.end() + 1;
      if (at > text.length()) {
        return Optional.of(new AttributePath(segments));
      }
      if (text.charAt(at - 1) != '/') {
        break;
      }
    }
    return Optional.empty();
  }

  /** Parses what a request gave in the named field. */
  public static AttributePath parse(String field, String text) {
    return parse(text)
        .orElseThrow(
            () -> Refusal.invalid(field, field + " must name an attribute, such as address/city"));
  }

  public AttributePath child(String key) {
    return new AttributePath(Stream.concat(segments.stream(), Stream.of(key)).toList());
  }

  /** The path of the first so many segments. */
  public AttributePath head(int length) {
    return new AttributePath(segments.subList(0, Math.min(length, segments.size())));
  }

  public boolean startsWith(AttributePath other) {
    return head(other.segments.size()).equals(other);
  }

  public boolean isInternal() {
    return startsWith(of(INTERNAL));
  }

  /** The value here, or a missing node. */
  public JsonNode in(JsonNode document) {
    JsonNode value = document;
    for (String segment : segments) {
      value = value.path(segment);
    }
    return value;
  }

  /** Sets the value, and makes the structures on the way to it. */
  public void put(ObjectNode document, JsonNode value) {
    ObjectNode parent = document;
    for (String segment : segments.subList(0, segments.size() - 1)) {
      parent = parent.get(segment) instanceof ObjectNode child ? child : parent.putObject(segment);
    }
    parent.set(segments.getLast(), value);
  }

  /** Removes the value, and with it the structures that held nothing else. */
  public void remove(ObjectNode document) {
    for (int depth = segments.size() - 1; depth >= 0; depth--) {
      if (!(head(depth).in(document) instanceof ObjectNode parent)
          || parent.remove(segments.get(depth)) == null
          || !parent.isEmpty()) {
        return;
      }
    }
  }

  /** The SQL/JSON path of every value here. Its lax mode looks inside arrays on the way. */
  public String jsonPath() {
    return segments.stream().map(Json::write).collect(joining(".", "$.", "[*]"));
  }

  @Override
  public String toString() {
    return segments.stream().map(AttributePath::spell).collect(joining("/"));
  }

  private static String spell(String segment) {
    boolean plain = !segment.contains("/") && !segment.startsWith("\"");
    return plain ? segment : '"' + segment.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
