package org.baseline.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.baseline.data.records.Difference;
import org.baseline.data.records.Reconciliation;
import org.baseline.platform.Json;
import org.baseline.platform.JsonSpool;
import tools.jackson.databind.JsonNode;

/** What a reconciliation found, on its way into a file. */
record ReconciliationReport(
    UUID workflowId, Reconciliation.Summary summary, List<String> notes, JsonSpool differences)
    implements Closeable {
  static final int VERSION = 1;

  void writeCsv(OutputStream out) throws IOException {
    var text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    text.write(Difference.CSV_HEADER);
    for (Iterator<Difference> all = differences.items(Difference.class); all.hasNext(); ) {
      text.write(all.next().csvRow());
    }
    text.flush();
  }

  /** The differences come last and one to a line, for readers that cannot hold them all. */
  void writeJson(OutputStream out) throws IOException {
    var text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    text.write("{\"Version\":" + VERSION + ",\"Workflow.ID\":" + Json.write(workflowId));
    text.write(",\n\"Summary\":" + Json.write(summary) + ",\n\"Notes\":" + Json.write(notes));
    text.write(",\n\"Differences\":[");
    String separator = "\n";
    for (Iterator<JsonNode> all = differences.items(JsonNode.class); all.hasNext(); ) {
      text.write(separator + Json.write(all.next()));
      separator = ",\n";
    }
    text.write("\n]}\n");
    text.flush();
  }

  @Override
  public void close() throws IOException {
    differences.close();
  }
}
