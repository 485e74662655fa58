package org.baseline.data.mapping;

import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/** What became of one row. */
public sealed interface Outcome {
  record Mapped(ObjectNode record) implements Outcome {}

  record Refused(List<RowError> errors) implements Outcome {}
}
