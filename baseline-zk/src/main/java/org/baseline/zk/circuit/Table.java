package org.baseline.zk.circuit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.field.Fr;

/**
 * Looks keys up in rows whose keys the caller knows to be distinct. An answer is only the prover's
 * word until {@link #close}, which proves all of them together.
 */
public final class Table {
  /** Where the bit {@code present} is 0, the values are all zero. */
  public record Row(Signal present, Signal key, List<Signal> values) {}

  private final Circuit circuit;
  private final List<Row> rows;
  private final int width;
  private final Map<Fr, Integer> rowOfKey = new HashMap<>();
  private final List<Row> answers = new ArrayList<>();
  private boolean provesAbsence;

  /** There is at least one row. One that is not present has the key zero. */
  public Table(Circuit circuit, List<Row> rows) {
    this.circuit = circuit;
    this.rows = rows;
    width = rows.getFirst().values().size();
    for (int i = 0; i < rows.size(); i++) {
      if (!rows.get(i).present().value().isZero()) {
        rowOfKey.putIfAbsent(rows.get(i).key().value(), i);
      }
    }
  }

  /** The row with this key, if the prover cares to show it: an absence is not proved. */
  public Row find(Signal key) {
    Integer index = rowOfKey.get(key.value());
    circuit.requireNonZero(key.minus(Signal.constant(Distinct.NO_KEY)));
    Signal present = circuit.secretBit(index != null, Signal.ONE);
    var values = new ArrayList<Signal>();
    for (int i = 0; i < width; i++) {
      values.add(circuit.secret(index == null ? Fr.ZERO : rows.get(index).values().get(i).value()));
    }
    answers.add(new Row(present, key, values));
    return answers.getLast();
  }

  /** From now on every answer, also an earlier one, is absent only if no row has its key. */
  public void proveAbsence() {
    provesAbsence = true;
  }

  /** Takes the cheaper way: each answer against each row, or all of them side by side. */
  public void close() {
    long scanning = (long) answers.size() * rows.size() * (2 + width);
    long grouping =
        Shuffle.switches(answers.size() + rows.size()) * (4 + width)
            + (provesAbsence ? Distinct.costApart(rows.size(), answers.size()) : 0);
    if (scanning <= grouping) {
      scan();
    } else {
      group();
    }
  }

  void scan() {
    answers.forEach(this::scan);
  }

  private void scan(Row answer) {
    List<Signal> matches =
        rows.stream().map(row -> circuit.isNonZero(keyOf(row).minus(answer.key())).not()).toList();
    circuit.requireEqual(Signal.sum(matches), answer.present());
    for (int column = 0; column < width; column++) {
      var picked = new ArrayList<Signal>();
      for (int i = 0; i < rows.size(); i++) {
        picked.add(circuit.multiply(rows.get(i).values().get(column), matches.get(i)));
      }
      circuit.requireEqual(Signal.sum(picked), answer.values().get(column));
    }
  }

  /**
   * Shuffles rows and answers so that each answer stands right behind its equal. A group begins
   * with a row, or else with an answer that is absent.
   */
  void group() {
    var entries = new ArrayList<List<Signal>>();
    var groups = new ArrayList<Integer>();
    for (Row row : rows) {
      groups.add(entries.size());
      entries.add(entry(Signal.ZERO, keyOf(row), row));
    }
    var groupOfKey = new HashMap<>(rowOfKey);
    var absent = new ArrayList<Distinct.Key>();
    for (Row answer : answers) {
      boolean isFirst = groupOfKey.putIfAbsent(answer.key().value(), entries.size()) == null;
      Signal leads = circuit.secretBit(isFirst, answer.present().not());
      answer.values().forEach(value -> circuit.requireZeroUnless(value, answer.present()));
      absent.add(new Distinct.Key(leads, answer.key()));
      groups.add(groupOfKey.get(answer.key().value()));
      entries.add(entry(leads.not(), answer.key(), answer));
    }
    requireRepeats(Shuffle.of(circuit, entries, placesBy(groups)));
    if (provesAbsence) {
      List<Distinct.Key> keys =
          rows.stream().map(row -> new Distinct.Key(row.present(), row.key())).toList();
      Distinct.requireApart(circuit, keys, absent);
    }
  }

  /** An entry's first signal says whether all the others repeat the entry before it. */
  private void requireRepeats(List<List<Signal>> entries) {
    circuit.requireEqual(entries.getFirst().getFirst(), Signal.ZERO);
    for (int i = 1; i < entries.size(); i++) {
      List<Signal> entry = entries.get(i);
      for (int column = 1; column < entry.size(); column++) {
        Signal difference = entry.get(column).minus(entries.get(i - 1).get(column));
        circuit.requireProduct(difference, entry.getFirst(), Signal.ZERO);
      }
    }
  }

  private static List<Signal> entry(Signal repeats, Signal key, Row row) {
    return Stream.concat(Stream.of(repeats, key, row.present()), row.values().stream()).toList();
  }

  /** The sort is stable, so whatever began a group stays at its head. */
  private static int[] placesBy(List<Integer> groups) {
    List<Integer> sorted =
        IntStream.range(0, groups.size())
            .boxed()
            .sorted(Comparator.comparing(groups::get))
            .toList();
    int[] places = new int[sorted.size()];
    for (int place = 0; place < places.length; place++) {
      places[sorted.get(place)] = place;
    }
    return places;
  }

  /** An unused row must not answer for the key zero. */
  private static Signal keyOf(Row row) {
    return row.key().plus(row.present().not().times(Distinct.NO_KEY));
  }
}
