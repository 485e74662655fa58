package org.baseline.data.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.baseline.data.mapping.AttributePath.Segment;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Reads one attribute of a row. A list on the way gives a value for each of its items. */
final class SourceReader {
  private final AttributePath path;
  private final List<String> names;
  private final String plain;

  SourceReader(AttributePath path) {
    this.path = path;
    this.names = path.names();
    this.plain = String.join("/", names);
  }

  AttributePath path() {
    return path;
  }

  Flow read(JsonNode row, Budget budget) {
    // A column may well be headed "Price/Unit".
    if (path.listsFrom(0) == 0 && row.has(plain)) {
      return new Flow.One(row.get(plain), plain, List.of());
    }
    return read(row, 0, "", budget);
  }

  private Flow read(JsonNode holder, int index, String trail, Budget budget) {
    if (index == path.segments().size()) {
      return new Flow.One(holder, trail, List.of());
    }
    Segment segment = path.segments().get(index);
    int position = index == 0 && !holder.isArray() ? -1 : position(segment.name());
    if (holder.isArray() && position < 0) {
      return each(holder, index, trail, budget);
    }
    JsonNode value =
        holder.isArray() ? holder.path(position) : member(holder, segment.name(), position, budget);
    // A table has a list that lies within a structure in a column such as "address/phones".
    for (int end = index + 1;
        trail.isEmpty() && value.isMissingNode() && end < names.size();
        end++) {
      String column = String.join("/", names.subList(0, end + 1));
      if (holder.has(column)) {
        return from(holder.get(column), end, column, budget);
      }
    }
    return from(
        value, index, trail.isEmpty() ? segment.name() : trail + "/" + segment.name(), budget);
  }

  /** Goes on from the value of a segment. */
  private Flow from(JsonNode value, int index, String here, Budget budget) {
    Segment segment = path.segments().get(index);
    if (!segment.list()) {
      return read(value, index + 1, here, budget);
    }
    // XML cannot tell a list of one from a single element.
    return each(
        value.isArray() ? value : Scalars.isAbsent(value) ? List.of() : List.of(value),
        index + 1,
        here,
        budget);
  }

  private Flow each(Iterable<JsonNode> list, int index, String trail, Budget budget) {
    var items = new ArrayList<Flow>();
    int depth = path.listsFrom(index);
    for (JsonNode item : list) {
      budget.allotItems(1);
      Flow flow = read(item, index, trail + "/" + items.size(), budget);
      items.add(flow);
      depth = Math.max(depth, flow.depth());
    }
    return new Flow.Each(items, depth + 1);
  }

  private static int position(String name) {
    return !name.isEmpty()
            && name.length() < 9
            && name.charAt(0) <= '9'
            && name.chars().allMatch(digit -> digit >= '0' && digit <= '9')
        ? Integer.parseInt(name)
        : -1;
  }

  /** The first of a single element is that element, as XML needs. */
  private static JsonNode member(JsonNode holder, String name, int position, Budget budget) {
    JsonNode named = property(holder, name, budget);
    return named.isMissingNode() && position == 0 && !Scalars.isAbsent(holder) ? holder : named;
  }

  /** The exact name, or else one that differs only in case or in the spaces around it. */
  private static JsonNode property(JsonNode holder, String name, Budget budget) {
    JsonNode exact = holder.get(name);
    if (exact != null) {
      return exact;
    }
    budget.scan(4L * holder.size());
    String wanted = name.strip();
    for (Map.Entry<String, JsonNode> property : holder.properties()) {
      if (property.getKey().strip().equalsIgnoreCase(wanted)) {
        return property.getValue();
      }
    }
    return MissingNode.getInstance();
  }
}
