package org.baseline.data.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.data.value.BadValue;

/**
 * Names joined by slashes. A name that ends in {@code []} is a list. Within a name, {@code ~1} is a
 * slash and {@code ~0} a tilde, as in RFC 6901.
 */
public record AttributePath(List<Segment> segments) {
  public record Segment(String name, boolean list) {}

  public static final AttributePath ROOT = new AttributePath(List.of());

  static final int MAX_SEGMENTS = 32;

  public static AttributePath parse(String text) {
    var segments = new ArrayList<Segment>();
    for (String part : text.split("/", -1)) {
      boolean list = part.endsWith("[]");
      String name = list ? part.substring(0, part.length() - 2) : part;
      if (name.isEmpty() || segments.size() == MAX_SEGMENTS) {
        throw BadValue.of(text, "must be 1 to " + MAX_SEGMENTS + " names joined by slashes");
      }
      segments.add(new Segment(name.replace("~1", "/").replace("~0", "~"), list));
    }
    return new AttributePath(List.copyOf(segments));
  }

  public AttributePath then(String name, boolean list) {
    return new AttributePath(
        Stream.concat(segments.stream(), Stream.of(new Segment(name, list))).toList());
  }

  public List<String> names() {
    return segments.stream().map(Segment::name).toList();
  }

  /** How many of the segments, from this one on, are marked as lists. */
  public int listsFrom(int index) {
    int lists = 0;
    for (int i = index; i < segments.size(); i++) {
      lists += segments.get(i).list() ? 1 : 0;
    }
    return lists;
  }

  @Override
  public String toString() {
    return segments.stream()
        .map(
            segment ->
                segment.name().replace("~", "~0").replace("/", "~1") + (segment.list() ? "[]" : ""))
        .collect(Collectors.joining("/"));
  }
}
