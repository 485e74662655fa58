package org.baseline.workflow.execution;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An execution has a new status, or a new attempt; fired in the changing transaction. */
public record ExecutionChanged(
    UUID organizationId,
    UUID instanceId,
    UUID workstepId,
    UUID executionId,
    String status,
    boolean awaitsApproval,
    @Nullable String reason) {}
