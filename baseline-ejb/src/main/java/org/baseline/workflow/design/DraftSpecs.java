package org.baseline.workflow.design;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.mapping.MappingModel;
import org.baseline.mapping.Mappings;
import org.baseline.zk.record.Model;
import org.baseline.zk.step.StepSpec;

/** A draft as the rule compiler sees it, with the models as their mappings are now. */
@ApplicationScoped
class DraftSpecs {
  private static final Model NO_FIELDS = new Model(List.of());

  @Inject Mappings mappings;
  @Inject WorkstepRepository worksteps;
  @Inject UsedSteps usedSteps;

  /** A step with its model, if it has one yet. */
  record Modelled(StepDefinition step, Optional<MappingModel> model) {
    StepSpec spec() {
      return step.spec(model.map(MappingModel::shape).orElse(NO_FIELDS));
    }

    boolean needsFormat2() {
      return step.needsFormat2() || model.filter(MappingModel::needsFormat2).isPresent();
    }
  }

  List<Modelled> stepsOf(Workflow workflow) {
    return withModels(workflow, worksteps.in(workflow).stream().map(Workstep::definition).toList());
  }

  List<Modelled> withModels(Workflow workflow, List<StepDefinition> steps) {
    return steps.stream().map(step -> new Modelled(step, modelOf(workflow, step))).toList();
  }

  /** As format 2, whatever its format is so far. */
  ProcessDraft process(Workflow workflow, List<Modelled> steps) {
    ProcessTerms terms = workflow.process().orElse(ProcessTerms.EMPTY);
    var modelless = new HashSet<String>();
    var used = new HashMap<>(usedSteps.modelsKnownTo(workflow, terms));
    for (String name : terms.uses().keySet()) {
      if (used.putIfAbsent(name, NO_FIELDS) == null) {
        modelless.add("uses." + name);
      }
    }
    steps.stream()
        .filter(each -> each.model().isEmpty())
        .forEach(each -> modelless.add(ProcessDraft.labelOf(each.step().name())));
    return new ProcessDraft(
        terms.spec(
            steps.stream().map(Modelled::step).toList(),
            steps.stream()
                .map(each -> each.model().map(MappingModel::processShape).orElse(NO_FIELDS))
                .toList(),
            used),
        modelless);
  }

  private Optional<MappingModel> modelOf(Workflow workflow, StepDefinition step) {
    UUID modelId = step.settings().modelId();
    return modelId == null
        ? Optional.empty()
        : mappings
            .holding(workflow.organizationId(), workflow.workgroupId(), modelId)
            .flatMap(mapping -> mapping.content().model(modelId));
  }
}
