package org.baseline.zk.step;

import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * What a step builds on.
 *
 * @param latest the latest record of each step that it {@link Circuits#stepsReadBy reads} and that
 *     has run
 * @param used the records of other instances, by the names that the workflow gives them
 */
public record Past(State state, Map<Integer, StepRecord> latest, Map<String, JsonNode> used) {
  @Override
  public String toString() {
    return "Past[" + state + "]";
  }
}
