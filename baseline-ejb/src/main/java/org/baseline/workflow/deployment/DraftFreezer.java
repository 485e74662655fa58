package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.baseline.mapping.Mappings;
import org.baseline.mapping.SharedMapping;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.workflow.design.ProcessTerms;
import org.baseline.workflow.design.StepDefinition;
import org.baseline.workflow.design.UsedSteps;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.Workstep;
import org.baseline.workflow.design.WorkstepRepository;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.step.WorkflowCircuits;

/** Gathers a draft, its models and what it uses into the definition that is deployed. */
@ApplicationScoped
class DraftFreezer {
  @Inject WorkstepRepository worksteps;
  @Inject Mappings mappings;
  @Inject UsedSteps usedSteps;

  Definition freeze(Workflow workflow) {
    List<StepDefinition> steps = worksteps.in(workflow).stream().map(Workstep::definition).toList();
    List<UUID> modelIds =
        steps.stream().map(step -> step.settings().modelId()).filter(Objects::nonNull).toList();
    List<SharedMapping> used =
        modelIds.stream()
            .flatMap(
                model ->
                    mappings
                        .holding(workflow.organizationId(), workflow.workgroupId(), model)
                        .stream())
            .distinct()
            .toList();
    // A partner may have changed its mapping since the draft was last saved.
    boolean modelsNeedFormat2 =
        used.stream()
            .flatMap(mapping -> mapping.content().models().stream())
            .anyMatch(model -> modelIds.contains(model.id()) && model.needsFormat2());
    ProcessTerms terms = workflow.process().orElse(modelsNeedFormat2 ? ProcessTerms.EMPTY : null);
    Workflow.Heading heading = workflow.heading();
    return new Definition(
        terms == null ? WorkflowCircuits.FORMAT : ProcessCircuits.FORMAT,
        workflow.id(),
        workflow.workgroupId(),
        workflow.initialWorkflowId(),
        heading.name(),
        heading.description(),
        Refusal.required("version", heading.version()),
        heading.metadata(),
        steps,
        used,
        terms == null ? null : freeze(workflow, terms));
  }

  private ProcessDefinition freeze(Workflow workflow, ProcessTerms terms) {
    return new ProcessDefinition(
        terms.roles(),
        terms.players(),
        terms.key(),
        terms.ledger(),
        usedSteps.of(workflow, terms),
        Setting.WORKFLOW_NOTICE.duration().toSeconds());
  }
}
