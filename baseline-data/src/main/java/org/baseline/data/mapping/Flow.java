package org.baseline.data.mapping;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What travels along a connection: one value, or one flow for each item of a list. */
sealed interface Flow {
  /**
   * A value, with where it came from.
   *
   * @param path the source attribute, or null if a function made the value from other values
   */
  record One(JsonNode value, @Nullable String path, List<One> madeFrom) implements Flow {}

  /** The depth counts the lists within lists, which an empty one cannot show. */
  record Each(List<Flow> items, int depth) implements Flow {}

  /** Stands for a value whose error has been reported. */
  enum Failed implements Flow {
    VALUE
  }

  default int depth() {
    return 0;
  }

  default Flow map(UnaryOperator<JsonNode> change) {
    return switch (this) {
      case One one -> new One(change.apply(one.value()), one.path(), one.madeFrom());
      case Each each ->
          new Each(each.items().stream().map(item -> item.map(change)).toList(), each.depth());
      case Failed failed -> failed;
    };
  }

  /** The first few source attributes behind some values. */
  static List<String> sourcesOf(List<? extends Flow> flows) {
    Set<Flow> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Flow> waiting = new ArrayDeque<>(flows);
    var paths = new LinkedHashSet<String>();
    while (!waiting.isEmpty() && paths.size() < 5) {
      Flow next = waiting.removeFirst();
      if (!seen.add(next)) {
        continue;
      }
      if (next instanceof One one) {
        Optional.ofNullable(one.path()).ifPresent(paths::add);
        waiting.addAll(one.madeFrom());
      } else if (next instanceof Each each && !each.items().isEmpty()) {
        waiting.add(each.items().getFirst());
      }
    }
    return List.copyOf(paths);
  }
}
