package org.baseline.documents.binding;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The words that the tables are written in. A place may list others to read, after " or ". */
public final class Bindings {
  private record Sequence(List<Binding> parts) implements Binding {
    @Override
    public void read(Element from, ObjectNode into, JsonNode document) {
      parts.forEach(part -> part.read(from, into, document));
    }

    @Override
    public boolean write(JsonNode from, Supplier<Element> into, JsonNode document) {
      boolean any = false;
      for (Binding part : parts) {
        any |= !(part instanceof Fixed) && part.write(from, into, document);
      }
      for (Binding part : parts) {
        if (any && part instanceof Fixed fixed) {
          fixed.write(from, into, document);
        }
      }
      return any;
    }
  }

  /** With no value, it is read whatever it is, and never written. */
  private record Fixed(Place place, @Nullable String value) implements Binding {
    @Override
    public void read(Element from, ObjectNode into, JsonNode document) {
      for (Place.Match match : place.find(from, document)) {
        if (value == null || value.equals(match.element().get(place.attribute()))) {
          match.element().take(place.attribute());
          match.markRead(document);
        }
      }
    }

    @Override
    public boolean write(JsonNode from, Supplier<Element> into, JsonNode document) {
      if (value != null) {
        place.build(into.get(), document, false).values().putIfAbsent(place.attribute(), value);
      }
      return false;
    }
  }

  private Bindings() {}

  public static Binding value(String field, String place) {
    return value(field, place, Spelling.TEXT);
  }

  public static Binding value(String field, String place, Spelling spelling) {
    return new ValueBinding(field, spelling, places(place));
  }

  public static GroupBinding group(String field, String place, Binding... content) {
    return new GroupBinding(field, false, places(place), all(content), _ -> true);
  }

  /** For fields that the syntax keeps in an element, and the model does not set apart. */
  public static GroupBinding inside(String place, Binding... content) {
    return group("", place, content);
  }

  public static GroupBinding each(String field, String place, Binding... content) {
    return new GroupBinding(field, true, places(place), all(content), _ -> true);
  }

  /** What the syntax asks for beside the other fields, if any of them is written. */
  public static Binding fixed(String place, String value) {
    return new Fixed(Place.parse(place), value);
  }

  /** What says nothing about the trade, and so need not be named as unread. */
  public static Binding known(String place) {
    return new Fixed(Place.parse(place), null);
  }

  public static Binding all(Binding... parts) {
    return new Sequence(List.of(parts));
  }

  public static ObjectNode read(Binding table, Element root) {
    ObjectNode fields = JsonNodeFactory.instance.objectNode();
    table.read(root, fields, fields);
    return fields;
  }

  public static Element write(Binding table, JsonNode fields, Element root) {
    table.write(fields, () -> root, fields);
    return root;
  }

  private static List<Place> places(String text) {
    return Stream.of(text.split(" or ", -1)).map(Place::parse).toList();
  }
}
