package org.baseline.workflow.deployment;

import java.util.UUID;

/** A workflow now waits for an admin, or has been allowed; fired in the changing transaction. */
public record HoldChanged(UUID organizationId, UUID workflowId, boolean held) {}
