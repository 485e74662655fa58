package org.baseline.workflow.protocol;

import java.util.Map;
import org.baseline.workflow.protocol.state.Lease;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.Opening;

/**
 * All that proving a step needs, taken under the instance's lock for use outside of it.
 *
 * @param earlier the latest agreed records that the step's rules read, by step
 * @param holdsFinality whether the record breaks a finality requirement
 */
public record ProvingInput(
    Lease.Token token,
    int step,
    InstanceState before,
    Opening opening,
    Map<Integer, Opening> earlier,
    boolean holdsFinality) {}
