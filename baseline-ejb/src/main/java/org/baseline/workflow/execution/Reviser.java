package org.baseline.workflow.execution;

import java.util.Optional;
import java.util.UUID;
import tools.jackson.databind.JsonNode;

/**
 * Rewrites a queued record when its turn comes to be proved. A record that was meant as a change to
 * the last agreed one must follow whatever was agreed while it waited, or it would undo that.
 */
public interface Reviser {
  /** Empty if the record stands as it was submitted. The instance is locked. */
  Optional<JsonNode> revise(UUID organizationId, UUID executionId);
}
