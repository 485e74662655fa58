package org.baseline.workflow.query;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Termination;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Where an instance stands, and who may move it on. What only format 2 has is null in format 1.
 *
 * @param key the value of the workflow's key
 * @param ledger the entries that this organization may see
 */
public record InstanceProgress(
    int position,
    List<NextStep> next,
    @Nullable Casting casting,
    @Nullable String key,
    @Nullable Instant dueAt,
    @Nullable Termination termination,
    @Nullable ObjectNode ledger) {
  /**
   * A step that may come next.
   *
   * @param by the roles that may propose it
   * @param proposers those who play them, or in format 1 all its participants
   */
  public record NextStep(
      UUID workstepId,
      String name,
      List<String> by,
      List<Address> proposers,
      @Nullable Instant dueAt) {}
}
