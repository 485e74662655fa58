package org.baseline.workflow.deployment;

import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;

/**
 * A workflow that waits for an admin of this organization.
 *
 * @param deployed false for an offer, which is not answered meanwhile
 * @param heldRecords how many of its agreed records wait with it
 */
record WorkflowHold(
    UUID workflowId,
    UUID workgroupId,
    String name,
    String version,
    Address deployer,
    boolean deployed,
    String reason,
    Instant since,
    long heldRecords) {}
