package org.baseline.zk.rules;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * The records that a rule runs on, as values or as wires.
 *
 * @param own the record being submitted
 * @param latest the latest record of a step; that of the rule's own step is {@code previous}
 */
public record Records<R>(R own, IntFunction<R> latest) {
  /** The holder of a place, given the current item of each enclosing macro. */
  R holderOf(Place place, List<R> items, Function<Place.Found, R> finder) {
    return switch (place.holder()) {
      case Place.Own _ -> own;
      case Place.Latest record -> latest.apply(record.step());
      case Place.Item item -> items.get(item.depth());
      case Place.Found found -> finder.apply(found);
    };
  }
}
