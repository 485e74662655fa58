package org.baseline.workflow.query;

import org.baseline.workflow.execution.RecordAgreed;

/** A record that was released has been overturned. Fired before what replaces it is released. */
public record RecordRetracted(RecordAgreed record, String reason) {}
