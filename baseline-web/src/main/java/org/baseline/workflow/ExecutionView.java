package org.baseline.workflow;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.ExecutionStatus;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.workflow.query.LabelView;
import org.baseline.workflow.query.WorkflowSnapshot;
import org.baseline.zk.field.Fr;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One record's way through a step. */
record ExecutionView(
    UUID id,
    Instant createdAt,
    @Schema(description = "The instance.") UUID workflowId,
    UUID workstepId,
    ExecutionStatus status,
    @Schema(description = "Its place in the instance, from 1, once it is proved.", examples = "2")
        @Nullable Integer position,
    @Schema(
            description = "Null where this organization takes no part in the step.",
            examples = "{\"order_id\": \"PO-1001\", \"total\": 440}")
        @Nullable JsonNode record,
    @Schema(examples = "PO-1001") @Nullable String businessId,
    @Schema(description = "The new state, which becomes the Shield's leaf.")
        @Nullable Fr commitment,
    @Nullable Fr recordCommitment,
    @Schema(description = "Null while the execution waits to be proved.", examples = "a91f…c07e")
        @Nullable String proof,
    @Schema(description = "The previous state, the new state and the signers' digest.")
        @Nullable List<Fr> publicInputs,
    Address proposer,
    List<Address> signedBy,
    boolean awaitsApproval,
    @Schema(description = "Whose word a proposal needs next, as far as this node knows.")
        List<Address> waitingFor,
    @Schema(description = "The fields whose files this node is still fetching.")
        List<String> waitingForFiles,
    @Nullable Instant proposedAt,
    @Nullable Instant agreedAt,
    @Schema(examples = "17") @Nullable Long leafIndex,
    @Schema(examples = "0x7c41…9be2") @Nullable String txHash,
    @Schema(examples = "The price is not the one agreed") @Nullable String reason,
    @JsonUnwrapped LabelView label) {

  static ExecutionView of(
      WorkflowSnapshot instance,
      Execution execution,
      LabelView label,
      Map<ExecutionId, List<String>> awaitedFiles) {
    Optional<ProvedTransition> proved = execution.proved();
    return new ExecutionView(
        execution.id().value(),
        execution.createdAt(),
        instance.id(),
        instance.idOf(instance.steps().get(execution.step())),
        execution.status(),
        proved.map(ProvedTransition::position).orElse(null),
        execution.record().orElse(null),
        execution.content().businessId(),
        proved.map(ProvedTransition::next).orElse(null),
        proved.map(ProvedTransition::recordCommitment).orElse(null),
        proved.map(ProvedTransition::proof).orElse(null),
        proved.map(ProvedTransition::publicInputs).orElse(null),
        execution.proposer(),
        execution.signatures().stream().map(Signature::party).toList(),
        execution.awaitsApproval(),
        execution.waitsFor(instance.self(), instance.participants()),
        awaitedFiles.getOrDefault(execution.id(), List.of()),
        proved.map(ProvedTransition::proposedAt).orElse(null),
        execution.settlement().agreedAt(),
        execution.settlement().leafIndex(),
        execution.settlement().txHash(),
        execution.reason(),
        label);
  }
}
