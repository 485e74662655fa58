package org.baseline.workflow.query;

import org.baseline.workflow.execution.RecordProgressed;

/**
 * Systems may be told how a record has got on: at once, or for a held workflow after its agreed
 * records. Fired under the instance's lock.
 */
public record ProgressReleased(RecordProgressed progress) {}
