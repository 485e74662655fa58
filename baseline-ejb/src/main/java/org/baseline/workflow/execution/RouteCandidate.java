package org.baseline.workflow.execution;

import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.design.Version;
import org.jspecify.annotations.Nullable;

/**
 * Somewhere that a record could go: an instance that knows its id, or a workflow that begins with
 * its type.
 *
 * @param instanceId null for an instance that would be started
 * @param self this organization's address
 * @param steps those that take the record's type
 */
record RouteCandidate(
    Kind kind, @Nullable UUID instanceId, Source workflow, Address self, List<Step> steps) {
  /** Why it could go there, the best reason first. */
  enum Kind {
    /** An execution with the id is open or agreed there. */
    IN_USE,
    /** Ours was rejected there, and this may be the next try. */
    OURS_REJECTED,
    NEW_INSTANCE,
    /** Last, or a partner could draw our records to an instance with one that we rejected. */
    PARTNERS_REJECTED
  }

  /** The workflow, and whether it waits for an admin. */
  record Source(UUID id, UUID workgroupId, UUID initialWorkflowId, Version version, boolean held) {}

  /** The objection says why this organization may not propose it there, though it takes part. */
  record Step(String name, List<Address> participants, @Nullable String objection) {}

  /** Whether this organization can send the record to all of these there. */
  boolean reaches(List<Address> recipients) {
    return steps.stream()
        .filter(step -> step.objection() == null)
        .map(Step::participants)
        .anyMatch(all -> all.contains(self) && all.containsAll(recipients));
  }
}
