package org.baseline.workflow.design;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.mapping.MappingModel;
import org.baseline.mapping.Mappings;
import org.baseline.zk.record.Model;
import org.baseline.zk.step.StepSpec;

/** A draft's steps as the rule compiler sees them, with the models as their mappings are now. */
@ApplicationScoped
class DraftSpecs {
  @Inject Mappings mappings;

  /** A step that has no model yet has no fields. */
  StepSpec of(Workflow workflow, StepDefinition step) {
    return step.spec(modelOf(workflow, step).orElse(new Model(List.of())));
  }

  Optional<Model> modelOf(Workflow workflow, StepDefinition step) {
    UUID modelId = step.settings().modelId();
    return modelId == null
        ? Optional.empty()
        : mappings
            .holding(workflow.organizationId(), workflow.workgroupId(), modelId)
            .flatMap(mapping -> mapping.content().model(modelId))
            .map(MappingModel::shape);
  }
}
