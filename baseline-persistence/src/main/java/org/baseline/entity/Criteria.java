package org.baseline.entity;

import java.util.List;
import org.baseline.attribute.AttributePath;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** Which entities are wanted, and in what order. All the conditions must hold. */
record Criteria(
    @Nullable String typeId,
    List<Long> tags,
    List<Filter> filters,
    List<Order> orders,
    @Nullable Bookmark after) {
  /** Written as an attribute's path, after a minus sign to put the greatest first. */
  record Order(AttributePath path, boolean descending) {
    static Order parse(String text) {
      boolean descending = text.startsWith("-");
      return new Order(
          AttributePath.parse("Sort", descending ? text.substring(1) : text), descending);
    }
  }

  private static final int MOST = 20;

  Criteria {
    if (filters.size() + orders.size() > MOST) {
      throw Refusal.invalid(
          Filter.FIELD, "Filter and Sort may be given at most " + MOST + " times");
    }
  }
}
