package org.baseline.zk.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.zk.record.Field;

/**
 * A field that a rule names.
 *
 * @param path the names that lead to it from the top of its record, its own being the last
 */
record Place(Holder holder, List<String> path, Field field) {
  /** The record or item that has the field. */
  sealed interface Holder {}

  /** The record being submitted. */
  record Own() implements Holder {}

  /** The latest record of a step, a record of another instance, or a ledger entry. */
  record Latest(int step, String label) implements Holder {}

  /** The variable of a macro, which {@code depth} other macros enclose. */
  record Item(int depth, Place list) implements Holder {}

  /**
   * The item of a keyed list that has a key.
   *
   * @param zeroIfAbsent as in the ledger; otherwise a missing key breaks the rule
   */
  record Found(Place list, Expression key, boolean zeroIfAbsent) implements Holder {}

  /** The record that the field is in, through however many lists. */
  Holder record() {
    return switch (holder) {
      case Item item -> item.list().record();
      case Found found -> found.list().record();
      case Own _, Latest _ -> holder;
    };
  }

  /** Another field of the same holder. */
  Place beside(Field other) {
    var names = new ArrayList<>(path.subList(0, path.size() - 1));
    names.add(other.name());
    return new Place(holder, names, other);
  }

  /** A field of this list's items. */
  Place within(Holder item, Field inner) {
    return new Place(item, Stream.concat(path.stream(), Stream.of(inner.name())).toList(), inner);
  }
}
