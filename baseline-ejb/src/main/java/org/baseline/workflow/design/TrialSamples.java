package org.baseline.workflow.design;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;
import static org.baseline.zk.rules.ProcessScope.KEY;
import static org.baseline.zk.rules.ProcessScope.VALUE;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.zk.process.LedgerEntry;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.StepGraph;
import org.baseline.zk.record.Defaults;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.ImpliedFields;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.RecordCheck;
import org.baseline.zk.record.Row;
import org.baseline.zk.rules.ProcessScope;
import org.baseline.zk.rules.Records;
import org.baseline.zk.rules.Rule;
import org.baseline.zk.rules.Scope;
import org.baseline.zk.step.Succession;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a trial's samples as the records of format 2, numbered as in {@link ProcessScope}. */
record TrialSamples(RuleTrial trial, ProcessSpec spec, int step) {

  /** For a rule that has compiled, so it need not tell again which steps may have run. */
  ProcessScope scope() {
    Set<Integer> all = IntStream.range(0, spec.steps().size()).boxed().collect(Collectors.toSet());
    return new ProcessScope(
        spec.steps().stream().map(each -> new Scope.Step(each.name(), each.model())).toList(),
        spec.uses(),
        spec.ledger().stream().map(entry -> new Scope.Step(entry.name(), modelOf(entry))).toList(),
        step,
        all,
        all);
  }

  /** A step with no sample has not run, and what the ledger leaves out is zero. */
  Records<Row> readBy(Rule rule, JsonNode sample, List<String> obstacles) {
    Instant now = requireNonNullElseGet(trial.now(), Instant::now);
    Row own = rowOf(rule, step, spec.steps().get(step).model(), sample, obstacles::add).at(now);
    var rows = new HashMap<Integer, Row>();
    for (int i = 0; i < spec.steps().size(); i++) {
      String name = spec.steps().get(i).name();
      JsonNode given =
          i == step && trial.previous() != null ? trial.previous() : in(trial.steps(), name);
      if (given != null) {
        Row row = rowOf(rule, i, spec.steps().get(i).model(), given, about(name, obstacles));
        rows.put(i, row.at(requireNonNullElse(in(trial.times(), name), now)));
      } else if (isRead(rule, i) && alwaysPrecedes(i)) {
        obstacles.add("the rule reads the record of " + name + ", which is not in steps");
      }
    }
    int record = spec.steps().size();
    for (Scope.Step use : spec.uses()) {
      JsonNode given = in(trial.uses(), use.name());
      if (given != null) {
        rows.put(
            record,
            rowOf(rule, record, use.model(), given, about("uses." + use.name(), obstacles)));
      } else if (isRead(rule, record)) {
        obstacles.add("the rule reads the record of " + use.name() + ", which is not in uses");
      }
      record++;
    }
    for (LedgerEntry entry : spec.ledger()) {
      JsonNode given = trial.ledger() == null ? null : trial.ledger().get(entry.name());
      if (given != null) {
        var check = new RecordCheck(modelOf(entry), modelOf(entry), recordOf(entry, given));
        rows.put(record, valuesOf(check, about("the ledger", obstacles)));
      }
      record++;
    }
    return new Records<>(own, number -> rows.getOrDefault(number, Row.ZEROS));
  }

  private static Row rowOf(
      Rule rule, int record, Model model, JsonNode given, Consumer<String> obstacles) {
    Set<List<String>> paths =
        rule.reads().stream()
            .filter(read -> read.step() == record)
            .map(Rule.FieldRead::path)
            .collect(Collectors.toSet());
    return valuesOf(
        new RecordCheck(
            model, ImpliedFields.readOf(model, paths), Defaults.appliedTo(given, model)),
        obstacles);
  }

  private static Row valuesOf(RecordCheck check, Consumer<String> obstacles) {
    check.violations().forEach(violation -> obstacles.accept(violation.message()));
    return check.violations().isEmpty() ? check.values() : Row.ZEROS;
  }

  private static boolean isRead(Rule rule, int record) {
    return rule.reads().stream().anyMatch(read -> read.latest() && read.step() == record);
  }

  /** Whether the step cannot be reached but through the other. */
  private boolean alwaysPrecedes(int other) {
    StepGraph graph = spec.graph();
    var before = new ArrayList<>(graph.before());
    before.set(other, Set.of());
    return other != step
        && !new StepGraph(graph.names(), before).mayStillCome(Succession.START, step);
  }

  private static Model modelOf(LedgerEntry entry) {
    List<Field> items = List.of(Field.of(KEY, "string"), entry.value().asRequired(VALUE));
    return new Model(
        List.of(
            entry.isByKey()
                ? new Field(
                    entry.name(),
                    "list",
                    true,
                    null,
                    entry.maxItems(),
                    items,
                    KEY,
                    null,
                    null,
                    null)
                : entry.value()));
  }

  /** From the form in which the API shows an entry. */
  private static JsonNode recordOf(LedgerEntry entry, JsonNode shown) {
    ObjectNode record = Json.MAPPER.createObjectNode();
    if (!entry.isByKey()) {
      return record.set(entry.name(), shown);
    }
    if (!shown.isObject()) {
      String field = "ledger." + entry.name();
      throw Refusal.invalid(field, field + " must be an object with a value for each key");
    }
    ArrayNode items = record.putArray(entry.name());
    shown.forEachEntry((key, value) -> items.addObject().put(KEY, key).set(VALUE, value));
    return record;
  }

  private static Consumer<String> about(String whose, List<String> obstacles) {
    return message -> obstacles.add("in " + whose + ", " + message);
  }

  private static <T> @Nullable T in(@Nullable Map<String, T> given, String name) {
    return given == null ? null : given.get(name);
  }
}
