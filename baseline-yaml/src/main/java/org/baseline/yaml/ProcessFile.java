package org.baseline.yaml;

import java.util.List;
import java.util.Map;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.process.ProcessSpec;

/**
 * What a file of format 2 says, compiled.
 *
 * @param players the members who may play a role, as the file names them
 */
record ProcessFile(
    ProcessCircuits circuits, Map<String, List<String>> players, Map<String, UsedStep> uses) {
  /** A step of another workflow, by their names. */
  record UsedStep(String workflow, String step) {}

  ProcessSpec spec() {
    return circuits.spec();
  }
}
