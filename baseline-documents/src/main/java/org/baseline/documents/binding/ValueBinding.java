package org.baseline.documents.binding;

import java.util.List;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One field. It is read from the first of the places that has it, and written to the first. */
record ValueBinding(String field, Spelling spelling, List<Place> places) implements Binding {
  @Override
  public void read(Element from, ObjectNode into, JsonNode document) {
    for (Place place : places) {
      boolean readHere = false;
      for (Place.Match match : place.find(from, document)) {
        Element at = match.element();
        String text = at.get(place.attribute());
        JsonNode value = text.isEmpty() ? null : spelling.reader().read(text, at);
        if (value == null) {
          continue;
        }
        JsonNode earlier = into.putIfAbsent(field, value);
        if (earlier == null || same(earlier, value)) {
          readHere = true;
          at.take(place.attribute());
          match.markRead(document);
        } else if (readHere && spelling.isMoney()) {
          throw at.fault("the %s is given as both %s and %s".formatted(field, earlier, value));
        }
      }
    }
  }

  @Override
  public boolean write(JsonNode from, Supplier<Element> into, JsonNode document) {
    String text = from.hasNonNull(field) ? spelling.writer().write(from.get(field)) : null;
    if (text == null) {
      return false;
    }
    Place place = places.getFirst();
    place.build(into.get(), document, false).values().putIfAbsent(place.attribute(), text);
    return true;
  }

  private static boolean same(JsonNode one, JsonNode other) {
    return (one.isNumber() && other.isNumber())
        ? one.decimalValue().compareTo(other.decimalValue()) == 0
        : one.equals(other);
  }
}
