package org.baseline.imports;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Unreadable;
import org.baseline.data.records.Fault;
import org.baseline.data.records.Origin;
import org.baseline.platform.Refusal;
import org.baseline.workflow.execution.OpeningTerms;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.rules.Scope;
import org.jspecify.annotations.Nullable;

/**
 * The parties of the instances that an import's records open or continue, and what those use. Each
 * is named for all records, or read from a column.
 *
 * @param instanceColumn has the id that a record's instance is known by
 */
record RowTerms(
    Map<String, String> parties,
    Map<String, String> partyColumns,
    Map<String, String> uses,
    Map<String, String> useColumns,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String instanceColumn) {
  static final String INSTANCE_BY = "InstanceBy";

  static final RowTerms NONE = new RowTerms(Map.of(), Map.of(), Map.of(), Map.of(), null);

  /** As a request has them. */
  static RowTerms of(
      @Nullable Map<String, String> parties,
      @Nullable Map<String, String> partyColumns,
      @Nullable Map<String, String> uses,
      @Nullable Map<String, String> useColumns) {
    var terms =
        new RowTerms(
            checked("Parties", parties),
            checked("PartyColumns", partyColumns),
            checked("Uses", uses),
            checked("UseColumns", useColumns),
            null);
    requireApart("Parties", terms.parties, "PartyColumns", terms.partyColumns);
    requireApart("Uses", terms.uses, "UseColumns", terms.useColumns);
    return terms;
  }

  RowTerms joiningBy(@Nullable String column) {
    return column == null
        ? this
        : new RowTerms(
            parties, partyColumns, uses, useColumns, Refusal.required(INSTANCE_BY, column));
  }

  /** The target is the workflow, or null if it is not one of format 2. */
  void requireKnownTo(@Nullable ProcessSpec target) {
    List<String> roles = target == null ? null : target.roles();
    List<String> used =
        target == null ? null : target.uses().stream().map(Scope.Step::name).toList();
    requireAmong(roles, "Parties", parties);
    requireAmong(roles, "PartyColumns", partyColumns);
    requireAmong(used, "Uses", uses);
    requireAmong(used, "UseColumns", useColumns);
  }

  /** A misspelt column is told once, and not for every row. */
  void requireColumnsIn(List<DataFile> files) {
    Map<String, String> instance =
        instanceColumn == null ? Map.of() : Map.of("instance", instanceColumn);
    for (Map<String, String> columns : List.of(partyColumns, useColumns, instance)) {
      columns.forEach(
          (name, column) -> {
            if (files.stream()
                .map(file -> file.readBy(List.of(column)))
                .noneMatch(
                    file -> file.has(column) || file.nests(column.replaceFirst("/.*", "")))) {
              throw new Unreadable("there is no column " + column + " to name the " + name);
            }
          });
    }
  }

  OpeningTerms in(Origin rows, Consumer<Fault> faults) {
    return new OpeningTerms(
        filled(parties, partyColumns, rows, faults), filled(uses, useColumns, rows, faults));
  }

  Optional<String> instanceIn(Origin rows, Consumer<Fault> faults) {
    return Optional.ofNullable(instanceColumn).map(column -> rows.valueOf(column, faults));
  }

  /** Blames the column that named the party or the instance, or else the one that fed the field. */
  Fault faultFor(Refusal.Problem problem, Origin rows) {
    return columnOf(problem.field(), "parties", partyColumns)
        .or(() -> columnOf(problem.field(), "uses", useColumns))
        .map(column -> rows.faultInColumn(column, problem.message()))
        .orElseGet(() -> rows.fault(problem.field(), problem.message()));
  }

  private static Optional<String> columnOf(
      @Nullable String field, String part, Map<String, String> columns) {
    return columns.entrySet().stream()
        .filter(
            each ->
                (part + "." + each.getKey()).equals(field)
                    || (part.equals(field) && columns.size() == 1))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static Map<String, String> filled(
      Map<String, String> forAll,
      Map<String, String> columns,
      Origin rows,
      Consumer<Fault> faults) {
    var named = new TreeMap<>(forAll);
    columns.forEach((name, column) -> named.put(name, rows.valueOf(column, faults)));
    return named;
  }

  private static void requireAmong(
      @Nullable List<String> known, String field, Map<String, String> named) {
    for (String name : named.keySet()) {
      if (known == null) {
        throw Refusal.invalid(field, field + " is only for a workstep of a workflow of format 2");
      }
      if (!known.contains(name)) {
        throw Refusal.invalid(
            field + "." + name,
            "%s names %s, and the workflow has %s"
                .formatted(
                    field, name, known.isEmpty() ? "none" : "only " + String.join(", ", known)));
      }
    }
  }

  private static void requireApart(
      String field, Map<String, String> named, String otherField, Map<String, String> others) {
    for (String name : named.keySet()) {
      if (others.containsKey(name)) {
        throw Refusal.invalid(
            field + "." + name,
            "name the %s in either %s or %s".formatted(name, field, otherField));
      }
    }
  }

  private static Map<String, String> checked(String field, @Nullable Map<String, String> named) {
    var checked = new TreeMap<String, String>();
    if (named != null) {
      named.forEach(
          (name, value) -> checked.put(name, Refusal.required(field + "." + name, value)));
    }
    return checked;
  }
}
