package org.baseline.data.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.baseline.data.mapping.AttributePath;
import org.baseline.data.value.BadValue;

/** An attribute that holds values and no further attributes. */
record Leaf(AttributePath path, Kind kind) {
  static List<Leaf> allOf(AttributeSchema root) {
    return under(AttributePath.ROOT, root).toList();
  }

  private static Stream<Leaf> under(AttributePath parent, AttributeSchema structure) {
    return structure.parts().stream()
        .flatMap(
            attribute -> {
              String key = requireNonNullElse(attribute.key(), "");
              if (key.isEmpty() || parent.segments().size() > Profile.MAX_DEPTH) {
                throw new BadValue(
                    "every attribute of a schema needs a Key, and may lie at most "
                        + Profile.MAX_DEPTH
                        + " levels deep");
              }
              AttributePath path = parent.then(key, attribute.array());
              return attribute.parts().isEmpty()
                  ? Stream.of(new Leaf(path, Kind.of(attribute.type())))
                  : under(path, attribute);
            });
  }
}
