package org.baseline.workflow;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.workflow.deployment.Deployment;
import org.baseline.workflow.design.StepDefinition;
import org.baseline.workflow.design.StepFlow;
import org.baseline.workflow.design.WordedRule;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.Workstep;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.query.StepSnapshot;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.StatedRule;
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
    List<ParticipantView> participants,
    @Schema(examples = "2") int format,
    @Schema(description = "The roles that may propose it. This and what follows is format 2.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable List<String> by,
    @Schema(description = "The roles that see its records, unless all do.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable List<String> participantRoles,
    @Schema(description = "The steps that it may follow, unless it is the one above it.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable List<String> after,
    @JsonInclude(JsonInclude.Include.NON_NULL) Flow.@Nullable Ending ends,
    @Schema(examples = "3d") @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String within,
    @Schema(examples = "invoice_number") @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable String key,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Boolean unique,
    @Schema(description = "True if its records are receivables, and else left out.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable Boolean token,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, String> adds,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, String> sets,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<WordedRule> rules,
    @Schema(description = "Evaluated by each participant, and not proved.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable List<WordedRule> checks,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<WordedRule> finalityRules) {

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
    Optional<StepFlow> flow =
        workflow.process().map(_ -> requireNonNullElse(definition.flow(), StepFlow.EMPTY));
    return new WorkstepView(
        snapshot.id(),
        instance == null ? step.createdAt() : instance.createdAt(),
        workflow.deployedAt(),
        definition.name(),
        definition.description(),
        Json.nameOf(instance == null ? workflow.status() : snapshot.progress()),
        step.cardinality(),
        snapshot.requiresFinality(),
        snapshot.of().id(),
        instance == null ? null : step.id(),
        definition.metadata(),
        proverId,
        definition.settings().namesProver()
            ? new StepProver(proverId, "baseline", "groth16", "BLS12-381")
            : null,
        workflow.shield(),
        ParticipantView.of(snapshot),
        workflow.format(),
        flow.map(StepFlow::by).orElse(null),
        flow.map(StepFlow::participants).orElse(null),
        flow.map(StepFlow::after).orElse(null),
        flow.map(StepFlow::ends).orElse(null),
        flow.map(StepFlow::within).orElse(null),
        flow.map(StepFlow::key).orElse(null),
        flow.map(StepFlow::unique).orElse(null),
        flow.filter(StepFlow::token).map(StepFlow::token).orElse(null),
        flow.map(StepFlow::adds).orElse(null),
        flow.map(StepFlow::sets).orElse(null),
        flow.map(_ -> WordedRule.in(definition, StatedRule.Kind.PROVED)).orElse(null),
        flow.map(_ -> WordedRule.in(definition, StatedRule.Kind.CHECK)).orElse(null),
        flow.map(_ -> WordedRule.in(definition, StatedRule.Kind.FINALITY)).orElse(null));
  }
}
