package org.baseline.workflow.design;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.record.Model;
import org.baseline.zk.rules.Scope;
import org.jspecify.annotations.Nullable;

/**
 * What a workflow of format 2 says apart from its steps.
 *
 * @param players who may play a role; one that is left out has the default
 * @param key the field that names an instance
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ProcessTerms(
    List<String> roles,
    Map<String, List<Address>> players,
    @Nullable String key,
    Map<String, LedgerTerms> ledger,
    Map<String, UsedStep> uses) {
  public static final ProcessTerms EMPTY =
      new ProcessTerms(List.of(), Map.of(), null, Map.of(), Map.of());

  /** A step of another workflow, by their names. */
  public record UsedStep(String workflow, String step) {}

  public ProcessTerms {
    roles = List.copyOf(roles);
    players = Collections.unmodifiableMap(new LinkedHashMap<>(players));
    ledger = Collections.unmodifiableMap(new LinkedHashMap<>(ledger));
    uses = Collections.unmodifiableMap(new LinkedHashMap<>(uses));
  }

  /** Refuses what the rule compiler, which knows no members, would not see. */
  public void check() {
    ledger.forEach((name, entry) -> Refusal.required("ledger." + name, entry).check(name));
    players.forEach(
        (role, addresses) -> {
          String path = "players." + role;
          if (!roles.contains(role)) {
            throw Refusal.invalid(path, "players names " + role + ", which is no role");
          }
          if (Refusal.required(path, addresses).isEmpty()) {
            throw Refusal.invalid(path, path + " names no one; leave it out for the default");
          }
          addresses.forEach(address -> Refusal.required(path, address));
        });
  }

  /**
   * The workflow as the rule compiler sees it. Entries and uses go by name, since their order
   * shapes the circuits and a JSON object has none.
   *
   * @param models of each step
   * @param used the model of each record that it uses
   */
  public ProcessSpec spec(List<StepDefinition> steps, List<Model> models, Map<String, Model> used) {
    return new ProcessSpec(
        roles,
        key,
        new TreeMap<>(ledger)
            .entrySet().stream().map(each -> each.getValue().entry(each.getKey())).toList(),
        new TreeMap<>(used)
            .entrySet().stream()
                .map(each -> new Scope.Step(each.getKey(), each.getValue()))
                .toList(),
        IntStream.range(0, steps.size())
            .mapToObj(
                i ->
                    steps
                        .get(i)
                        .processStep(
                            models.get(i), i == 0 ? Flow.START : steps.get(i - 1).name(), key))
            .toList());
  }
}
