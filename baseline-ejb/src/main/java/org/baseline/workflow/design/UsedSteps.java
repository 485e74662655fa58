package org.baseline.workflow.design;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Refusal;
import org.baseline.workflow.deployment.Definition;
import org.baseline.workflow.deployment.Deployment;
import org.baseline.workflow.deployment.DeploymentRepository;
import org.baseline.workflow.deployment.ProcessDefinition;
import org.baseline.workflow.deployment.WorkflowHoldRepository;
import org.baseline.zk.record.Model;

/** Finds the steps of other workflows that a draft's {@code uses} name. */
@ApplicationScoped
public class UsedSteps {
  @Inject WorkflowRepository workflows;
  @Inject DeploymentRepository deployments;
  @Inject WorkflowHoldRepository holds;

  /**
   * Each in the newest version that is not held. Refuses a name that means nothing, or two things.
   */
  public Map<String, ProcessDefinition.Use> of(Workflow draft, ProcessTerms terms) {
    var found = new LinkedHashMap<String, ProcessDefinition.Use>();
    terms.uses().forEach((name, used) -> found.put(name, resolve(draft, "uses." + name, used)));
    return found;
  }

  /** Leaves out what is not deployed yet, since a draft may be written first. */
  Map<String, Model> modelsKnownTo(Workflow draft, ProcessTerms terms) {
    var known = new HashMap<String, Model>();
    terms
        .uses()
        .forEach((name, used) -> modelOf(draft, used).ifPresent(model -> known.put(name, model)));
    return known;
  }

  private Optional<Model> modelOf(Workflow draft, ProcessTerms.UsedStep used) {
    try {
      return Optional.of(resolve(draft, "uses", used).model().processShape());
    } catch (Refusal leftToDeployment) {
      return Optional.empty();
    }
  }

  private ProcessDefinition.Use resolve(Workflow draft, String path, ProcessTerms.UsedStep used) {
    Workflow other = newest(draft, path + ".workflow", used.workflow());
    Deployment deployment =
        deployments.get(draft.organizationId(), requireNonNull(other.deploymentId()));
    Definition definition = deployment.definition();
    MappingModel model =
        definition.steps().stream()
            .filter(step -> step.name().equals(used.step()))
            .findFirst()
            .flatMap(definition::modelOf)
            .orElseThrow(
                () ->
                    Refusal.invalid(
                        path + ".step",
                        "%s %s has no step %s; its steps are %s"
                            .formatted(
                                definition.name(),
                                definition.version(),
                                used.step(),
                                definition.steps().stream()
                                    .map(StepDefinition::name)
                                    .collect(Collectors.joining(", ")))));
    return new ProcessDefinition.Use(
        used.workflow(), other.initialWorkflowId(), deployment.deployer(), used.step(), model);
  }

  private Workflow newest(Workflow draft, String path, String name) {
    Set<UUID> held = holds.waiting(draft.organizationId());
    List<Workflow> named =
        workflows
            .with(draft.organizationId(), draft.workgroupId(), Workflow.Status.DEPLOYED)
            .stream()
            .filter(each -> each.heading().name().equals(name) && !held.contains(each.id()))
            .toList();
    if (named.stream().map(Workflow::initialWorkflowId).distinct().count() > 1) {
      throw Refusal.invalid(
          path,
          "several workflows named "
              + name
              + " are deployed in this workgroup: deprecate all but one");
    }
    return named.stream()
        .max(Comparator.comparing(Workflow::version))
        .orElseThrow(
            () ->
                Refusal.invalid(
                    path, "no workflow named " + name + " is deployed in this workgroup"));
  }
}
