package org.baseline.workflow.protocol;

import org.baseline.workflow.protocol.state.Lease;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.StepRecord;

/**
 * All that proving a step needs, taken under the instance's lock for use outside of it.
 *
 * @param stamp zero in format 1
 * @param holdsFinality whether the record breaks a finality requirement
 */
public record ProvingInput(
    Lease.Token token, int step, Past past, StepRecord record, Fr stamp, boolean holdsFinality) {}
