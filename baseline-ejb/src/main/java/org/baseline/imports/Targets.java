package org.baseline.imports;

import static java.util.Objects.requireNonNullElseGet;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.attribute.DataSchema;
import org.baseline.entity.EntityTypes;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.workflow.execution.RecordRouter;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Finds what an import, or a trial of one, goes into. */
@ApplicationScoped
class Targets {
  @Inject EntityTypes types;
  @Inject RecordRouter router;

  Target of(UUID organizationId, Plan plan) {
    return plan.intoWorkstep()
        ? workstep(organizationId, plan.target(), plan.workflowId())
        : entityType(organizationId, plan.target(), plan.schema());
  }

  Target workstep(UUID organizationId, String name, @Nullable UUID workflowId) {
    return Target.of(destination(organizationId, name, workflowId));
  }

  RecordRouter.Destination destination(
      UUID organizationId, String name, @Nullable UUID workflowId) {
    return router
        .destination(organizationId, name, workflowId)
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "Workstep",
                    "no deployed workflow has a step "
                        + name
                        + " in which this organization takes part"));
  }

  /** The schema is for a type that does not exist yet, which need not even have an id. */
  Target entityType(UUID organizationId, @Nullable String id, @Nullable JsonNode schema) {
    if (id == null) {
      JsonNode given = requireNonNullElseGet(schema, Json.MAPPER::createObjectNode);
      return Target.of(DataSchema.read(given, false), false, List.of());
    }
    return Target.of(
        types.schemaOf(organizationId, id, schema),
        types.hasEntities(organizationId, id),
        types.importKeyOf(organizationId, id));
  }
}
