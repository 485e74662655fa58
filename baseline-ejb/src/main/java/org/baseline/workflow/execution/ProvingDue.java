package org.baseline.workflow.execution;

/** An instance has a record that a worker could prove now; fired in the changing transaction. */
record ProvingDue() {}
