package org.baseline.workflow.execution;

import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Phase;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A record that this organization may see has come to a stage other than its agreement. Fired in
 * the transaction that makes it so, and perhaps again for the same attempt.
 *
 * @param position null, as is the commitment, for a record that was never proved
 * @param label null in format 1
 */
public record RecordProgressed(
    Stage stage,
    UUID organizationId,
    UUID workgroupId,
    UUID workflowId,
    UUID instanceId,
    UUID workstepId,
    String workstepName,
    UUID executionId,
    int attempt,
    @Nullable Integer position,
    String type,
    @Nullable String businessId,
    JsonNode record,
    @Nullable String commitment,
    Address proposer,
    @Nullable RecordLabel label,
    @Nullable String reason) {
  /** The stages that are told of. */
  public enum Stage {
    AWAITING_APPROVAL,
    REJECTED,
    FINAL;

    /**
     * A withdrawn proposal comes again, and one that failed after its agreement had been agreed.
     */
    static Optional<Stage> of(Execution execution) {
      if (execution.awaitsApproval()) {
        return Optional.of(AWAITING_APPROVAL);
      }
      if (execution.is(Phase.REJECTED)
          || (execution.is(Phase.FAILED) && execution.proved().isEmpty())) {
        return Optional.of(REJECTED);
      }
      return execution.is(Phase.FINAL) ? Optional.of(FINAL) : Optional.empty();
    }
  }
}
