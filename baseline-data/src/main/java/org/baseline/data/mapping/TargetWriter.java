package org.baseline.data.mapping;

import java.util.Collections;
import java.util.List;
import org.baseline.data.mapping.AttributePath.Segment;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes one attribute of a record, making the structures and lists on the way to it. */
record TargetWriter(AttributePath path) {
  void write(ObjectNode record, Flow flow, Budget budget) {
    write(record, 0, flow, budget);
  }

  private void write(ObjectNode holder, int index, Flow flow, Budget budget) {
    if (flow instanceof Flow.Failed
        || (flow instanceof Flow.One one && one.value().isMissingNode())) {
      return;
    }
    budget.allotItems(1);
    Segment segment = path.segments().get(index);
    budget.allotText(segment.name().length());
    int last = path.segments().size() - 1;
    if (index == last) {
      JsonNode value = copy(flow, budget);
      boolean wrap = segment.list() && !value.isArray() && !value.isNull();
      holder.set(segment.name(), wrap ? holder.arrayNode().add(value) : value);
      return;
    }
    JsonNode present = holder.path(segment.name());
    int unplaced = flow.depth() - path.listsFrom(index + 1);
    // Where no mark says which segment is the list, it is the nearest that is above the value.
    if (!segment.list() && !present.isArray() && (unplaced <= 0 || unplaced < last - index)) {
      write(holder.withObjectProperty(segment.name()), index + 1, flow, budget);
      return;
    }
    if (present.isObject()) {
      throw new BadValue(
          segment.name() + " is to be both a list and a structure; mark the list with []");
    }
    List<Flow> items =
        unplaced > 0 && flow instanceof Flow.Each each
            ? each.items()
            : Collections.nCopies(present.isArray() ? present.size() : 1, flow);
    if (present.isArray() && present.size() != items.size()) {
      throw new BadValue(
          "%s is filled from lists of %d and of %d items"
              .formatted(segment.name(), present.size(), items.size()));
    }
    ArrayNode list = holder.withArrayProperty(segment.name());
    for (int i = 0; i < items.size(); i++) {
      write(
          i < list.size() ? (ObjectNode) list.get(i) : list.addObject(),
          index + 1,
          items.get(i),
          budget);
    }
  }

  private static JsonNode copy(Flow flow, Budget budget) {
    if (flow instanceof Flow.Each each) {
      budget.allotItems(1);
      return JsonNodeFactory.instance
          .arrayNode()
          .addAll(each.items().stream().map(item -> copy(item, budget)).toList());
    }
    if (flow instanceof Flow.One one && !one.value().isMissingNode()) {
      pay(one.value(), budget);
      return one.value().deepCopy();
    }
    return NullNode.getInstance();
  }

  /** Shared text takes no room here, but it does each time that the record is written out. */
  private static void pay(JsonNode value, Budget budget) {
    budget.allotItems(1);
    if (value.isString()) {
      budget.allotText(storable(value.stringValue()).length());
    } else if (value.isContainer()) {
      value.propertyNames().forEach(name -> budget.allotText(storable(name).length()));
      value.forEach(inner -> pay(inner, budget));
    }
  }

  /**
   * A function can cut a character in half, which UTF-8 cannot hold, as PostgreSQL holds no NUL.
   */
  private static String storable(String text) {
    int at = 0;
    while (at < text.length()) {
      int point = text.codePointAt(at);
      if (point == 0 || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE)) {
        throw new BadValue("the text holds a NUL or half of a character");
      }
      at += Character.charCount(point);
    }
    return text;
  }
}
