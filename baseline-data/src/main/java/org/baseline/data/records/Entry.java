package org.baseline.data.records;

import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/** What came of one row, or of the rows that belong together. */
public sealed interface Entry {
  int rows();

  record Made(ObjectNode record, Origin origin, int rows) implements Entry {}

  record Refused(List<Fault> faults, int rows) implements Entry {}
}
