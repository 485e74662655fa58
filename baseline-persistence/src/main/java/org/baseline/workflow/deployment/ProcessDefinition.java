package org.baseline.workflow.deployment;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Address;
import org.baseline.workflow.design.LedgerTerms;
import org.baseline.workflow.design.ProcessTerms;
import org.baseline.zk.record.Model;
import org.jspecify.annotations.Nullable;

/**
 * What a frozen workflow of format 2 says apart from its steps.
 *
 * @param players who may play a role; {@code Blueprint.mayPlay} knows the default
 * @param noticeSeconds how long signed steps can still land once a party terminates an instance
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ProcessDefinition(
    List<String> roles,
    Map<String, List<Address>> players,
    @Nullable String key,
    Map<String, LedgerTerms> ledger,
    Map<String, Use> uses,
    long noticeSeconds) {

  /**
   * A step of another workflow, whose record an instance is opened with.
   *
   * @param initialWorkflowId names every version of that workflow
   * @param deployer only its versions count, since any member can deploy one with other rules
   * @param model the step's, in the newest version at the time of freezing
   */
  public record Use(
      String workflow, UUID initialWorkflowId, Address deployer, String step, MappingModel model) {}

  public ProcessDefinition {
    roles = List.copyOf(roles);
    players = Collections.unmodifiableMap(new LinkedHashMap<>(players));
    ledger = Collections.unmodifiableMap(new LinkedHashMap<>(ledger));
    uses = Collections.unmodifiableMap(new LinkedHashMap<>(uses));
  }

  /** As a draft has it. */
  public ProcessTerms terms() {
    var named = new LinkedHashMap<String, ProcessTerms.UsedStep>();
    uses.forEach(
        (name, use) -> named.put(name, new ProcessTerms.UsedStep(use.workflow(), use.step())));
    return new ProcessTerms(roles, players, key, ledger, named);
  }

  Map<String, Model> usedModels() {
    return uses.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, use -> use.getValue().model().processShape()));
  }
}
