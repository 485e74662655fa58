package org.baseline.entity;

import java.util.List;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import tools.jackson.databind.node.ObjectNode;

/** What became of one item of a batch. */
public sealed interface Outcome {
  /** How a stored entity differs from before. */
  enum Effect {
    ADDED,
    UPDATED,
    UNCHANGED
  }

  /** The entity has the historic values that were just saved laid over it. */
  record Saved(String id, Effect effect, ObjectNode entity) implements Outcome {}

  /** The entity is baselined, and is shown as it will be if the other parties agree. */
  record Proposed(String id, ObjectNode entity) implements Outcome {}

  /** The problems' fields are paths within the item. */
  record Refused(ErrorCode code, List<Refusal.Problem> problems) implements Outcome {}
}
