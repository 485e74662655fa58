package org.baseline.zk.process;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.CanonicalText;
import org.baseline.zk.record.Field;
import org.baseline.zk.rules.ProcessScope;
import org.baseline.zk.rules.Scope;
import org.baseline.zk.step.Succession;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What the parties agreed for a workflow of format 2. It may have {@link ProcessCircuits#flawsIn
 * flaws}, and nothing else may be asked of one that has.
 *
 * @param key the field that names an instance
 * @param uses the records of other instances that rules read, each with its model
 */
public record ProcessSpec(
    List<String> roles,
    @Nullable String key,
    List<LedgerEntry> ledger,
    List<Scope.Step> uses,
    List<ProcessStep> steps) {
  public ProcessSpec {
    roles = List.copyOf(roles);
    ledger = List.copyOf(ledger);
    uses = List.copyOf(uses);
    steps = List.copyOf(steps);
  }

  public StepGraph graph() {
    return StepGraph.of(steps);
  }

  /** The roles that see a step's records. */
  public List<String> participantsOf(int step) {
    return requireNonNullElse(steps.get(step).flow().participants(), roles);
  }

  /** The roles that may take a first step, one of which the opener of an instance plays. */
  public List<String> openingRoles() {
    return graph().after(Succession.START).stream()
        .flatMap(step -> steps.get(step).flow().by().stream())
        .distinct()
        .toList();
  }

  /** Empty for a step that others may follow. */
  public Optional<Flow.Ending> endingOf(int step) {
    return graph().endsWith(step)
        ? Optional.of(requireNonNullElse(steps.get(step).flow().ends(), Flow.Ending.COMPLETED))
        : Optional.empty();
  }

  public boolean requiresFinality(int step) {
    return steps.get(step).requiresFinality() || endingOf(step).isPresent();
  }

  public boolean hasFinalityRule(int step) {
    return steps.get(step).rules().stream()
        .anyMatch(rule -> rule.kind() == StatedRule.Kind.FINALITY);
  }

  /** The steps that add to an entry, or set it. */
  public List<Integer> writersOf(LedgerEntry entry) {
    return IntStream.range(0, steps.size())
        .filter(step -> steps.get(step).writes(entry.name()))
        .boxed()
        .toList();
  }

  /** The workflow's key in any record, by its value and not its spelling. */
  public Optional<String> instanceKeyIn(JsonNode record) {
    return keyField().flatMap(field -> valueOf(field, record));
  }

  /** The record's own number, in the same way. */
  public Optional<String> stepKeyIn(int step, JsonNode record) {
    ProcessStep spec = steps.get(step);
    return Optional.ofNullable(spec.flow().key())
        .flatMap(spec.model()::field)
        .flatMap(field -> valueOf(field, record));
  }

  Optional<Field> keyField() {
    return Stream.ofNullable(key)
        .flatMap(name -> steps.stream().flatMap(step -> step.model().field(name).stream()))
        .findFirst();
  }

  /** The records that rules can read, as {@link ProcessScope} numbers them. */
  List<Scope.Step> records() {
    return Stream.of(
            steps.stream().map(step -> new Scope.Step(step.name(), step.model())),
            uses.stream(),
            ledger.stream().map(entry -> new Scope.Step(entry.name(), entry.model())))
        .flatMap(part -> part)
        .toList();
  }

  ProcessScope scope(int own, Set<Integer> possible, Set<Integer> certain) {
    List<Scope.Step> records = records();
    return new ProcessScope(
        records.subList(0, steps.size()),
        uses,
        records.subList(firstOfLedger(), records.size()),
        own,
        possible,
        certain);
  }

  /** A state of the right shape, for counting and compiling. */
  ProcessState blankState() {
    return ProcessState.initial(
        Fr.ZERO, Fr.ZERO, steps.size(), Collections.nCopies(uses.size(), Fr.ZERO), ledger.size());
  }

  /** How a rule names a step's record or a used one. */
  String labelOf(int record) {
    return (record < steps.size() ? "steps." : "uses.") + records().get(record).identifier();
  }

  int firstOfLedger() {
    return steps.size() + uses.size();
  }

  private static Optional<String> valueOf(Field field, JsonNode record) {
    return record.hasNonNull(field.name())
        ? Optional.of(CanonicalText.of(field.kind(), record.get(field.name())))
        : Optional.empty();
  }
}
