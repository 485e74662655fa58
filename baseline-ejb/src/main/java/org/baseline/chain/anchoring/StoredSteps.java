package org.baseline.chain.anchoring;

import java.util.List;
import org.baseline.chain.contracts.StepWords;
import org.baseline.platform.Json;

/** The form in which an anchor request keeps its steps. */
record StoredSteps(int version, List<StepWords> steps) {
  private static final int VERSION = 1;

  static String write(List<StepWords> steps) {
    return Json.write(new StoredSteps(VERSION, steps));
  }

  static List<StepWords> read(String json) {
    StoredSteps stored = Json.read(json, StoredSteps.class);
    if (stored.version != VERSION) {
      throw new IllegalStateException(
          "an anchor request has version " + stored.version + "; this node reads " + VERSION);
    }
    return stored.steps;
  }
}
