package org.baseline.ceremony;

import java.util.List;
import org.baseline.zk.r1cs.ConstraintSystem;
import tools.jackson.databind.JsonNode;

/** Compiles circuits for a ceremony. The context that asks for keys provides it. */
public interface CircuitSource {
  /** Refuses a source that it cannot compile. A circuit may be built each time it is asked for. */
  List<ConstraintSystem> compile(JsonNode source);
}
