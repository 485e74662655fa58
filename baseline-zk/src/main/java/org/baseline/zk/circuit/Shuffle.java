package org.baseline.zk.circuit;

import java.util.ArrayList;
import java.util.List;

/**
 * Puts rows in an order of the prover's choice, in about n log n switches: the network of Beneš,
 * for any number of rows as in Chang and Melhem, "Arbitrary Size Benes Networks" (1997). However
 * the switches are set, each row comes out once and whole.
 */
final class Shuffle {
  private Shuffle() {}

  /** Row i goes to {@code places[i]}. */
  static List<List<Signal>> of(Circuit circuit, List<List<Signal>> rows, int[] places) {
    int size = rows.size();
    if (size <= 2) {
      return size < 2 ? rows : swap(circuit, rows.getFirst(), rows.getLast(), places[0] == 1);
    }
    int pairs = size / 2;
    boolean[] goesBelow = sides(places);
    var upper = new ArrayList<List<Signal>>();
    var lower = new ArrayList<List<Signal>>();
    for (int i = 0; i < pairs; i++) {
      List<List<Signal>> pair =
          swap(circuit, rows.get(2 * i), rows.get(2 * i + 1), goesBelow[2 * i]);
      upper.add(pair.getFirst());
      lower.add(pair.getLast());
    }
    lower.addAll(rows.subList(2 * pairs, size));
    int[] upperPlaces = new int[pairs];
    int[] lowerPlaces = new int[size - pairs];
    boolean[] comesFromBelow = new boolean[size];
    for (int i = 0; i < size; i++) {
      (goesBelow[i] ? lowerPlaces : upperPlaces)[i / 2] = places[i] / 2;
      comesFromBelow[places[i]] = goesBelow[i];
    }
    List<List<Signal>> above = of(circuit, upper, upperPlaces);
    List<List<Signal>> below = of(circuit, lower, lowerPlaces);
    var shuffled = new ArrayList<List<Signal>>();
    for (int i = 0; i < pairs; i++) {
      shuffled.addAll(swap(circuit, above.get(i), below.get(i), comesFromBelow[2 * i]));
    }
    shuffled.addAll(below.subList(pairs, size - pairs));
    return shuffled;
  }

  static long switches(int size) {
    return size <= 2 ? size / 2 : 2L * (size / 2) + switches(size / 2) + switches(size - size / 2);
  }

  /**
   * Two rows that enter by one switch, or leave by one, must take different halves. An odd row out
   * takes the lower half, which is why the walk starts from the last.
   */
  private static boolean[] sides(int[] places) {
    int size = places.length;
    int[] rowAt = new int[size];
    for (int i = 0; i < size; i++) {
      rowAt[places[i]] = i;
    }
    boolean[] below = new boolean[size];
    boolean[] decided = new boolean[size];
    for (int start = size - 1; start >= 0; start--) {
      int row = start;
      while (!decided[row]) {
        decided[row] = true;
        below[row] = true;
        int neighbour = places[row] ^ 1;
        if (neighbour < size) {
          decided[rowAt[neighbour]] = true;
          row = rowAt[neighbour] ^ 1;
        }
      }
    }
    return below;
  }

  private static List<List<Signal>> swap(
      Circuit circuit, List<Signal> first, List<Signal> second, boolean crossed) {
    Signal bit = circuit.secretBit(crossed, Signal.ONE);
    var one = new ArrayList<Signal>();
    var other = new ArrayList<Signal>();
    for (int i = 0; i < first.size(); i++) {
      Signal shift = circuit.multiply(second.get(i).minus(first.get(i)), bit);
      one.add(first.get(i).plus(shift));
      other.add(second.get(i).minus(shift));
    }
    return List.of(one, other);
  }
}
