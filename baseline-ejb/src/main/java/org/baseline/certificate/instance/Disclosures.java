package org.baseline.certificate.instance;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.platform.Refusal;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.rules.Scope;
import org.baseline.zk.step.StepRecord;
import tools.jackson.databind.JsonNode;

/** What an issuer chose to show of an instance. Everything else stays out of its evidence. */
public final class Disclosures {
  private static final String USES = "uses.";

  private final Blueprint blueprint;
  private final List<Execution> agreed;
  private final List<Execution> ofSteps;
  private final Set<ExecutionId> records = new HashSet<>();
  private final Map<ExecutionId, Set<String>> fields = new HashMap<>();
  private final Set<String> uses = new HashSet<>();

  /**
   * Refuses what names nothing that can be shown.
   *
   * @param ofSteps those of the agreed executions that their step's name stands for
   * @param asked executions' ids or steps' names; in format 2 also either with a field after a dot,
   *     {@code uses.NAME}, and several of these with commas between
   */
  public Disclosures(
      Blueprint blueprint, List<Execution> agreed, List<Execution> ofSteps, List<String> asked) {
    this.blueprint = blueprint;
    this.agreed = agreed;
    this.ofSteps = ofSteps;
    for (String wanted : asked) {
      if (!choose(wanted)) {
        for (String part : isProcess() ? wanted.split(",", -1) : new String[] {wanted}) {
          if (!choose(part)) {
            throw Refusal.invalid(
                "disclose",
                part
                    + " names no agreed execution, nor its workstep"
                    + (isProcess() ? ", nor a top-level field that its record has" : ""));
          }
        }
      }
    }
  }

  /** Names all that an organization could show. */
  public static List<String> everything(List<Execution> agreed, Optional<Casting> casting) {
    return Stream.concat(
            agreed.stream()
                .filter(each -> each.opening().isPresent())
                .map(each -> each.id().toString()),
            casting.stream().flatMap(cast -> cast.uses().keySet().stream()).map(USES::concat))
        .toList();
  }

  public Optional<StepRecord> recordOf(Execution execution) {
    return execution.opening().filter(_ -> records.contains(execution.id()));
  }

  /** Empty also if the whole record is shown. */
  public Optional<Excerpt> excerptOf(Execution execution) {
    return records.contains(execution.id()) ? Optional.empty() : fieldsOf(execution);
  }

  /** What is shown of a record, field by field even if that is all of it. */
  public Optional<Excerpt> fieldsOf(Execution execution) {
    return recordOf(execution)
        .map(StepRecord::record)
        .map(
            all -> all.propertyNames().stream().filter(all::hasNonNull).collect(Collectors.toSet()))
        .or(() -> Optional.ofNullable(fields.get(execution.id())))
        .map(
            names ->
                Excerpt.of(
                    (ProcessCircuits) blueprint.circuits(),
                    execution.step(),
                    execution.opening().orElseThrow(),
                    names));
  }

  public Map<String, JsonNode> usesAmong(Map<String, JsonNode> used) {
    var shown = new TreeMap<>(used);
    shown.keySet().retainAll(uses);
    return shown;
  }

  private boolean choose(String wanted) {
    List<Execution> found = named(wanted);
    found.forEach(each -> records.add(each.id()));
    return !found.isEmpty() || (isProcess() && (chooseUse(wanted) || chooseField(wanted)));
  }

  private boolean chooseUse(String wanted) {
    Optional<String> use =
        blueprint.process().orElseThrow().uses().stream()
            .map(Scope.Step::name)
            .filter(name -> wanted.equals(USES + name))
            .findFirst();
    use.ifPresent(uses::add);
    return use.isPresent();
  }

  /** A step's name and a field's may both have dots. Of a step, each record that has the field. */
  private boolean chooseField(String wanted) {
    for (int dot = wanted.indexOf('.'); dot >= 0; dot = wanted.indexOf('.', dot + 1)) {
      String field = wanted.substring(dot + 1);
      List<Execution> found =
          named(wanted.substring(0, dot)).stream()
              .filter(each -> each.record().orElseThrow().hasNonNull(field))
              .toList();
      found.forEach(each -> fields.computeIfAbsent(each.id(), _ -> new HashSet<>()).add(field));
      if (!found.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private List<Execution> named(String name) {
    List<Execution> found =
        Stream.concat(
                agreed.stream().filter(each -> name.equals(each.id().toString())),
                ofSteps.stream().filter(each -> name.equals(blueprint.step(each.step()).name())))
            .toList();
    if (found.stream().anyMatch(each -> each.opening().isEmpty())) {
      throw Refusal.invalid("disclose", "this organization never had the record of " + name);
    }
    return found;
  }

  private boolean isProcess() {
    return blueprint.process().isPresent();
  }
}
