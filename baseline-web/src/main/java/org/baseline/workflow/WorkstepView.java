package org.baseline.workflow;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.workflow.deployment.Deployment;
import org.baseline.workflow.design.StepDefinition;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.Workstep;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.query.StepSnapshot;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A workstep, or an instance's run of one. */
record WorkstepView(
    UUID id,
    Instant createdAt,
    @Nullable Instant deployedAt,
    @Schema(examples = "order") String name,
    @Schema(examples = "The buyer orders") @Nullable String description,
    @Schema(
            enumeration = {
              "draft",
              "pending_deployment",
              "deployed",
              "deprecated",
              "init",
              "running",
              "completed",
              "failed"
            },
            examples = "deployed")
        String status,
    @Schema(examples = "1") int cardinality,
    boolean requireFinality,
    UUID workflowId,
    @Schema(description = "The prototype, if this is an instance's step.")
        @Nullable UUID workstepId,
    @Schema(examples = "{\"mapping_model_id\": \"0b8e5d17-92c4-4f6a-b3e1-7a40c9d2f865\"}")
        @Nullable JsonNode metadata,
    @Nullable UUID proverId,
    @Schema(description = "What proves the step, whatever metadata.prover asked for.")
        @Nullable StepProver prover,
    @Nullable Address shield,
    List<ParticipantView> participants) {

  record StepProver(@Nullable UUID id, String provider, String provingScheme, String curve) {}

  static WorkstepView of(StepSnapshot snapshot) {
    Workflow workflow = snapshot.of().workflow();
    StoredInstance instance = snapshot.of().instance();
    Workstep step = snapshot.workstep();
    StepDefinition definition = step.definition();
    UUID proverId =
        workflow.isLive()
            ? Deployment.proverId(requireNonNull(workflow.deploymentId()), step.index())
            : null;
    return new WorkstepView(
        snapshot.id(),
        instance == null ? step.createdAt() : instance.createdAt(),
        workflow.deployedAt(),
        definition.name(),
        definition.description(),
        Json.nameOf(instance == null ? workflow.status() : snapshot.progress()),
        step.cardinality(),
        definition.requireFinality(),
        snapshot.of().id(),
        instance == null ? null : step.id(),
        definition.metadata(),
        proverId,
        definition.settings().namesProver()
            ? new StepProver(proverId, "baseline", "groth16", "BLS12-381")
            : null,
        workflow.shield(),
        ParticipantView.of(snapshot));
  }
}
