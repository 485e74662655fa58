package org.baseline.zk.process;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.zk.record.Examples;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.rules.Scope;

/** Writes a step of format 2 in few words. */
final class Steps {
  private final String name;
  private final List<String> by;
  private final List<Field> fields = new ArrayList<>();
  private final List<StatedRule> rules = new ArrayList<>();
  private final Map<String, String> adds = new HashMap<>();
  private final Map<String, String> sets = new HashMap<>();
  private List<String> participants;
  private List<String> after;
  private Flow.Ending ends;
  private String within;
  private String key;

  private Steps(String name, List<String> by) {
    this.name = name;
    this.by = by;
  }

  static Steps step(String name, String... by) {
    return new Steps(name, List.of(by));
  }

  static ProcessSpec process(String key, List<LedgerEntry> ledger, Steps... steps) {
    return new ProcessSpec(
        List.of("buyer", "supplier"),
        key,
        ledger,
        List.of(),
        Stream.of(steps).map(Steps::build).toList());
  }

  static ProcessSpec using(String name, Model model, ProcessSpec spec) {
    return new ProcessSpec(
        spec.roles(),
        spec.key(),
        spec.ledger(),
        List.of(new Scope.Step(name, model)),
        spec.steps());
  }

  static Field text(String name) {
    return Field.of(name, "string");
  }

  static Field number(String name, Integer scale, String min, String max) {
    return new Field(
        name,
        scale == null ? "integer" : "decimal",
        true,
        scale,
        null,
        List.of(),
        null,
        min == null ? null : new BigDecimal(min),
        max == null ? null : new BigDecimal(max),
        null);
  }

  static Field lines(int maxItems, Field... items) {
    return keyed("lines", maxItems, items);
  }

  /** The first field of its items is the key. */
  static Field keyed(String name, int maxItems, Field... items) {
    return new Field(
        name, "list", true, null, maxItems, List.of(items), items[0].name(), null, null, null);
  }

  static Field optional(Field field) {
    return withDefault(field, null);
  }

  static Field withDefault(Field field, String fallback) {
    return new Field(
        field.name(),
        field.type(),
        false,
        field.scale(),
        field.maxItems(),
        field.fields(),
        field.key(),
        field.min(),
        field.max(),
        fallback == null ? null : Examples.json(fallback));
  }

  Steps after(String... steps) {
    after = List.of(steps);
    return this;
  }

  Steps seenBy(String... roles) {
    participants = List.of(roles);
    return this;
  }

  Steps ends(Flow.Ending ending) {
    ends = ending;
    return this;
  }

  Steps within(String time) {
    within = time;
    return this;
  }

  Steps uniqueBy(String field) {
    key = field;
    return this;
  }

  Steps with(Field... more) {
    fields.addAll(List.of(more));
    return this;
  }

  Steps rule(String text) {
    return rule(text, null);
  }

  Steps rule(String text, String message) {
    rules.add(new StatedRule(StatedRule.Kind.PROVED, text, message));
    return this;
  }

  Steps check(String text) {
    rules.add(new StatedRule(StatedRule.Kind.CHECK, text, null));
    return this;
  }

  Steps finalIf(String text) {
    rules.add(new StatedRule(StatedRule.Kind.FINALITY, text, null));
    return this;
  }

  Steps adds(String entry, String value) {
    adds.put(entry, value);
    return this;
  }

  Steps sets(String entry, String value) {
    sets.put(entry, value);
    return this;
  }

  ProcessStep build() {
    return new ProcessStep(
        name,
        new Model(fields),
        new Flow(by, participants, after, ends, within, key, key != null),
        false,
        rules,
        adds,
        sets);
  }
}
