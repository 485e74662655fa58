package org.baseline.workflow.execution;

/**
 * The chain has taken a rival of a step that was agreed, so its record no longer stands. Fired in
 * the transaction that adopts the rival: newest record first, and before those that replace them.
 *
 * @param record the event that was fired when it was agreed
 */
public record RecordOverturned(RecordAgreed record, String reason) {}
