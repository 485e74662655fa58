package org.baseline.workflow;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.workflow.deployment.Acceptance;
import org.baseline.workflow.design.ProcessTerms;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.query.InstanceProgress;
import org.baseline.workflow.query.WorkflowSnapshot;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A workflow, or an instance of one. */
record WorkflowView(
    UUID id,
    Instant createdAt,
    Instant updatedAt,
    @Nullable Instant deployedAt,
    @Schema(examples = "Procure to pay") String name,
    @Schema(examples = "From the order to its invoice") @Nullable String description,
    @Schema(
            enumeration = {
              "draft",
              "pending_deployment",
              "deployed",
              "deprecated",
              "init",
              "running",
              "completed",
              "failed",
              "overdue",
              "cancelled",
              "terminated"
            },
            examples = "deployed")
        String status,
    @Schema(examples = "1.0.0") @Nullable String version,
    @Schema(examples = "2") int format,
    @Schema(description = "Format 2.", examples = "[\"buyer\", \"supplier\"]")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable List<String> roles,
    @Schema(description = "Of a workflow of format 2: who may play a role, where it says.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable Map<String, List<Address>> players,
    @Schema(
            description = "Of a workflow of format 2: the field that names an instance.",
            examples = "order_number")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable String key,
    @Schema(
            description =
                "Of a workflow, the entries of its ledger. Of an instance that is read by itself or listed by its ledger, the value of each that this organization may see.",
            examples = "{\"open\": {\"INV-1\": 119.00}}")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable JsonNode ledger,
    @Schema(description = "Of a workflow of format 2: the steps of others that it uses.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable JsonNode uses,
    UUID workgroupId,
    @Schema(description = "The prototype, if this is an instance.") @Nullable UUID workflowId,
    @Schema(examples = "{\"department\": \"Purchasing\"}") @Nullable JsonNode metadata,
    @Nullable Address shield,
    @Schema(examples = "3") @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable Integer workstepsCount,
    List<ParticipantView> participants,
    @Schema(
            description =
                "The members who have yet to accept it. In format 2, only its deployer knows of others.")
        List<Address> awaiting,
    @Schema(
            description =
                "The members who have refused a workflow of format 2. Only its deployer knows.")
        List<RefusalView> refused,
    @Schema(description = "The ceremony that makes the keys of a pending deployment.")
        @Nullable UUID ceremonyId,
    @Schema(description = "How its keys were made, once it is deployed.") @Nullable SetupView setup,
    @Schema(
            description = "Why the last deployment failed.",
            examples = "Supplier refused the deployment")
        @Nullable String reason,
    @JsonUnwrapped @Nullable ProgressView progress) {

  record RefusalView(
      Address address,
      @Schema(examples = "Supplier") String name,
      @Schema(examples = "an admin declined it") String reason) {}

  static WorkflowView of(WorkflowSnapshot snapshot, @Nullable InstanceProgress progress) {
    Workflow workflow = snapshot.workflow();
    StoredInstance instance = snapshot.instance();
    Workflow.Heading heading =
        instance == null ? workflow.heading() : instance.headingUnder(workflow);
    Optional<ProcessTerms> terms = workflow.process().filter(_ -> instance == null);
    return new WorkflowView(
        snapshot.id(),
        instance == null ? workflow.createdAt() : instance.createdAt(),
        instance == null ? workflow.updatedAt() : instance.updatedAt(),
        workflow.deployedAt(),
        heading.name(),
        heading.description(),
        Json.nameOf(instance == null ? workflow.status() : instance.status()),
        heading.version(),
        workflow.format(),
        workflow.process().map(ProcessTerms::roles).orElse(null),
        terms.map(ProcessTerms::players).orElse(null),
        terms.map(ProcessTerms::key).orElse(null),
        progress == null
            ? terms.map(ProcessTerms::ledger).<JsonNode>map(Json.MAPPER::valueToTree).orElse(null)
            : progress.ledger(),
        terms.map(ProcessTerms::uses).<JsonNode>map(Json.MAPPER::valueToTree).orElse(null),
        workflow.workgroupId(),
        instance == null ? null : workflow.id(),
        heading.metadata(),
        workflow.shield(),
        snapshot.steps().isEmpty() ? null : snapshot.steps().size(),
        snapshot.participants().stream()
            .map(address -> ParticipantView.of(address, snapshot.roster()))
            .toList(),
        snapshot.outstanding().stream()
            .filter(each -> each.is(Acceptance.Status.AWAITED))
            .map(Acceptance::member)
            .toList(),
        snapshot.outstanding().stream()
            .filter(each -> each.is(Acceptance.Status.REFUSED))
            .map(
                each ->
                    new RefusalView(
                        each.member(),
                        snapshot.roster().nameOf(each.member()),
                        requireNonNull(each.reason())))
            .toList(),
        snapshot.ceremonyId(),
        snapshot.setup() == null ? null : SetupView.of(snapshot.setup()),
        workflow.failure(),
        progress == null ? null : ProgressView.of(progress));
  }
}
