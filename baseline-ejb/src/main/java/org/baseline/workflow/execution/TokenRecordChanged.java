package org.baseline.workflow.execution;

import org.baseline.workflow.protocol.state.Execution;

/**
 * An execution of a step with a token has a new status. Fired for every party, whether it sees the
 * record or not, in the changing transaction and before any {@link RecordProgressed}.
 */
public record TokenRecordChanged(LockedInstance locked, Execution execution) {}
