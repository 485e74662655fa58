package org.baseline.zk.record;

/**
 * How a circuit holds records.
 *
 * @param format of the commitment
 * @param size the most items that it has room for in any list; commitments do not depend on it
 */
public record Layout(int format, int size) {
  static final Layout FIRST = new Layout(1, Integer.MAX_VALUE);

  public static Layout ofSize(int size) {
    return new Layout(2, Math.max(1, size));
  }

  int slotsOf(Field list) {
    return Math.min(size, list.capacity());
  }
}
