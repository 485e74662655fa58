package org.baseline.yaml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.localnet.LocalFailure;
import org.baseline.zk.process.Flaw;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.LedgerEntry;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.ProcessStep;
import org.baseline.zk.process.UnsoundProcess;
import org.baseline.zk.record.Field;
import org.baseline.zk.rules.RuleException;
import org.baseline.zk.rules.Scope;

/** Reads a file of format 2, and puts each flaw that the compiler finds at its place. */
record ProcessReader(Yaml.Mapping root, List<Yaml.Mapping> steps, UsedModels usedModels) {

  ProcessFile read() {
    String key = root.text("key").orElse(null);
    List<String> roles = root.names("roles").orElse(List.of());
    var uses = new TreeMap<String, ProcessFile.UsedStep>();
    root.entriesOf("uses").forEach((name, entry) -> uses.put(name, usedStep(name, entry)));
    var read = new ArrayList<ProcessStep>();
    for (Yaml.Mapping step : steps) {
      read.add(
          ProcessStepReader.read(step, read.isEmpty() ? Flow.START : read.getLast().name(), key));
    }
    // By name, as a node orders them.
    var spec =
        new ProcessSpec(
            roles,
            key,
            new TreeMap<>(root.entriesOf("ledger"))
                .entrySet().stream()
                    .map(each -> ledgerEntry(each.getKey(), each.getValue()))
                    .toList(),
            uses.entrySet().stream().map(each -> used(each.getKey(), each.getValue())).toList(),
            read);
    try {
      return new ProcessFile(ProcessCircuits.compile(spec), players(roles), uses);
    } catch (UnsoundProcess e) {
      throw new LocalFailure(
          e.flaws().stream().map(this::placed).distinct().collect(Collectors.joining("\n")), e);
    }
  }

  private Map<String, List<String>> players(List<String> roles) {
    var players = new LinkedHashMap<String, List<String>>();
    root.entriesOf("players")
        .forEach(
            (role, entry) -> {
              if (!roles.contains(role)) {
                throw entry
                    .place()
                    .refusal(role + " is no role; the roles are " + String.join(", ", roles));
              }
              players.put(role, root.get("players").asMapping("players").names(role).orElseThrow());
            });
    return players;
  }

  private static LedgerEntry ledgerEntry(String name, Yaml.Entry entry) {
    Yaml.Mapping settings =
        FieldReader.settingsOf(entry).withOnly("type", "per", "max_items", "scale", "min", "max");
    String type =
        settings
            .choice("type", "string", "integer", "decimal", "boolean", "date", "datetime")
            .orElseThrow(() -> entry.place().refusal(name + " needs a type"));
    Optional<Integer> maxItems = settings.number("max_items");
    if (settings.choice("per", "string").isPresent() != maxItems.isPresent()) {
      throw entry.place().refusal(name + " needs both per and max_items, or neither");
    }
    if (settings.find("scale").isPresent() && !type.equals("decimal")) {
      throw settings.get("scale").place().refusal("only a decimal has a scale");
    }
    return new LedgerEntry(
        new Field(
            name,
            type,
            true,
            settings.number("scale").orElse(null),
            null,
            List.of(),
            null,
            FieldReader.bound(settings, "min"),
            FieldReader.bound(settings, "max"),
            null),
        maxItems.orElse(null));
  }

  private static ProcessFile.UsedStep usedStep(String name, Yaml.Entry entry) {
    Yaml.Mapping used = entry.value().asMapping(name).withOnly("workflow", "step");
    return new ProcessFile.UsedStep(
        used.get("workflow").asScalar("workflow").value(),
        used.get("step").asScalar("step").value());
  }

  private Scope.Step used(String name, ProcessFile.UsedStep step) {
    try {
      return new Scope.Step(name, usedModels.of(step.workflow(), step.step()));
    } catch (LocalFailure unknown) {
      throw root.partAt("uses." + name).place().refusal(String.valueOf(unknown.getMessage()));
    }
  }

  private String placed(Flaw flaw) {
    Yaml.Mapping owner = flaw.step() == null ? root : steps.get(flaw.step());
    Yaml part = owner.partAt(flaw.part());
    RuleException cause = flaw.rule();
    if (cause == null) {
      return part.place().says(flaw.message());
    }
    Stream<Yaml.Scalar> candidates =
        part instanceof Yaml.Scalar posting
            ? Stream.of(posting)
            : (flaw.part().equals("rules")
                    ? Stream.of("rules", "finality_rules")
                    : Stream.of("checks"))
                .flatMap(key -> owner.items(key).stream())
                .map(ProcessStepReader::textOf);
    return candidates
        .filter(text -> text.value().equals(cause.expression()))
        .map(text -> text.placeOf(cause.column()).says(cause.reason()))
        .findFirst()
        .orElseGet(() -> part.place().says(flaw.message()));
  }
}
