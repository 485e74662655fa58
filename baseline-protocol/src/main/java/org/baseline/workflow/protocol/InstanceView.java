package org.baseline.workflow.protocol;

import java.util.List;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Instance;

/**
 * An instance as one party has it, held still while an input is decided.
 *
 * @param live the executions that {@link Execution#isLive are live}
 */
public record InstanceView(
    Terms terms,
    Instance instance,
    List<Execution> live,
    Lookups lookups,
    Cryptography cryptography) {}
