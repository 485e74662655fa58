package org.baseline.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** What a finished import did, and why it refused what it did. */
record ImportReport(JsonNode view, List<JsonNode> problems) {
  boolean hasRefusals() {
    return view.at("/Counts/Refused").longValue() + view.at("/Executions/Rejected").longValue(0)
        > 0;
  }

  /** Each problem begins as a compiler's does, so that an editor can jump to it. */
  void print(PrintWriter out) {
    view.path("Notes").forEach(note -> out.println("note: " + note.asString()));
    for (JsonNode problem : problems) {
      out.printf(
          "%s:%d: %s%s%n",
          problem.path("File").asString(),
          problem.path("Line").longValue(),
          problem.hasNonNull("Column") ? problem.path("Column").asString() + ": " : "",
          problem.path("Message").asString());
    }
    if (view.hasNonNull("Reason")) {
      return;
    }
    long rows = view.path("RowCount").longValue();
    out.printf(
        "%s%,d %s into %s: %s.%n",
        view.path("DryRun").booleanValue() ? "Dry run, nothing changed. " : "",
        rows,
        rows == 1 ? "row" : "rows",
        view.path("Target").asString(),
        counts("Counts"));
    if (view.hasNonNull("Executions")) {
      out.println("In the workflow: " + counts("Executions") + ".");
    }
  }

  private String counts(String group) {
    String counts =
        view.path(group)
            .propertyStream()
            .filter(count -> count.getValue().longValue() > 0)
            .map(
                count ->
                    "%,d %s"
                        .formatted(
                            count.getValue().longValue(), count.getKey().toLowerCase(Locale.ROOT)))
            .collect(Collectors.joining(", "));
    return counts.isEmpty() ? "no records" : counts;
  }
}
