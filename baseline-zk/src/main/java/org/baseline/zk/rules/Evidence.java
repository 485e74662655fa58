package org.baseline.zk.rules;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.record.Times;
import org.baseline.zk.record.Value;

/**
 * The values that an evaluation read, to tell why a rule broke. Of a list's items it keeps only the
 * one that mattered.
 */
final class Evidence {
  private static final int MAX_FACTS = 12;
  private static final int MAX_TEXT = 60;

  /** A value that was read within {@code depth} macros and depends on the innermost one's item. */
  private record Fact(int depth, String label, FieldType type, Value value) {}

  private final List<Fact> facts = new ArrayList<>();

  void add(int depth, String label, FieldType type, Value value) {
    Fact fact = new Fact(depth, label, type, value);
    if (!facts.contains(fact)) {
      facts.add(fact);
    }
  }

  /** Removes and returns what was read in the current item of the macro at this depth. */
  Evidence takeItem(int depth) {
    Evidence item = new Evidence();
    facts.stream().filter(fact -> fact.depth() >= depth).forEach(item.facts::add);
    facts.removeIf(fact -> fact.depth() >= depth);
    return item;
  }

  /** Keeps an item's facts, as part of what was read at this depth. */
  void keep(int depth, Evidence item) {
    item.facts.forEach(fact -> add(depth, fact.label(), fact.type(), fact.value()));
  }

  int size() {
    return facts.size();
  }

  /** Empty, or a colon and the values. */
  String describe() {
    if (facts.isEmpty()) {
      return "";
    }
    return facts.stream()
        .limit(MAX_FACTS)
        .map(fact -> fact.label() + " = " + show(fact))
        .collect(Collectors.joining(", ", ": ", facts.size() > MAX_FACTS ? ", ..." : ""));
  }

  static String show(Value value) {
    return show(new Fact(0, "", FieldType.OPAQUE, value));
  }

  private static String show(Fact fact) {
    return switch (fact.value()) {
      case Value.Amount(var seconds) when fact.type() == FieldType.DATE ->
          LocalDate.ofInstant(Times.instantOf(seconds), ZoneOffset.UTC).toString();
      case Value.Amount(var seconds) when fact.type() == FieldType.DATETIME ->
          Times.textOf(seconds);
      case Value.Amount(var amount) -> amount.toPlainString();
      case Value.Flag(var flag) -> String.valueOf(flag);
      case Value.Items(var rows) -> String.valueOf(rows.size());
      case Value.Text(var text) when text.codePointCount(0, text.length()) > MAX_TEXT ->
          '"' + text.substring(0, text.offsetByCodePoints(0, MAX_TEXT)) + "...\"";
      case Value.Text(var text) -> '"' + text + '"';
    };
  }
}
