package org.baseline.documents.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Fields that lie together in one element: as an object, as each item of a list, or with no field
 * of their own, among those of the enclosing object.
 *
 * @param written which objects this is the place for
 */
public record GroupBinding(
    String field, boolean isList, List<Place> places, Binding content, Predicate<JsonNode> written)
    implements Binding {

  public GroupBinding writing(Predicate<JsonNode> only) {
    return new GroupBinding(field, isList, places, content, only);
  }

  @Override
  public void read(Element from, ObjectNode into, JsonNode document) {
    for (Place place : places) {
      for (Place.Match match : place.find(from, document)) {
        if ((!isList && into.has(field))
            || (!place.steps().isEmpty() && match.element().isClaimed())) {
          continue;
        }
        ObjectNode part = field.isEmpty() ? into : into.objectNode();
        int before = part.size();
        content.read(match.element(), part, document);
        if (part.size() == before) {
          continue;
        }
        match.markRead(document);
        if (!place.steps().isEmpty()) {
          match.element().claim();
        }
        if (isList) {
          into.withArrayProperty(field).add(part);
        } else if (field.isEmpty()) {
          return;
        } else {
          into.set(field, part);
        }
      }
    }
  }

  @Override
  public boolean write(JsonNode from, Supplier<Element> into, JsonNode document) {
    JsonNode value = field.isEmpty() ? from : from.path(field);
    Place place = places.getFirst();
    List<JsonNode> parts =
        (isList ? value.valueStream() : Stream.of(value).filter(JsonNode::isObject))
            .filter(written)
            // An element itself has room for one item.
            .limit(place.steps().isEmpty() ? 1 : Long.MAX_VALUE)
            .toList();
    boolean any = false;
    for (JsonNode part : parts) {
      var made = new ArrayList<Element>(1);
      Supplier<Element> element =
          () -> {
            if (made.isEmpty()) {
              made.add(place.build(into.get(), document, isList));
            }
            return made.getFirst();
          };
      any |= content.write(part, element, document);
    }
    return any;
  }
}
