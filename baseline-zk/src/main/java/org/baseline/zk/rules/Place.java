package org.baseline.zk.rules;

import java.util.List;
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

  /** The latest record of a step: {@code steps.<name>}, or {@code previous}. */
  record Latest(int step, String label) implements Holder {}

  /** The variable of a macro, which {@code depth} other macros enclose. */
  record Item(int depth, Place list) implements Holder {}

  /** The record that the field is in, through however many lists. */
  Holder record() {
    return holder instanceof Item item ? item.list().record() : holder;
  }
}
