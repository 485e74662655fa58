package org.baseline.workflow.query;

import org.baseline.workflow.execution.RecordAgreed;

/**
 * An agreed record is to be acted on: at once, or for a held workflow when an admin has allowed it.
 * Fired in the order of the instance's states, under its lock.
 *
 * @param status where its execution stands by now
 */
public record RecordReleased(RecordAgreed record, String status) {}
