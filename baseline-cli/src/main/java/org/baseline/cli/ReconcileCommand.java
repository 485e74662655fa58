package org.baseline.cli;

import static org.baseline.cli.MappedFiles.override;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.baseline.data.records.Difference;
import org.baseline.data.value.Scalars;
import org.baseline.localnet.Disk;
import org.baseline.localnet.ImportClient;
import org.baseline.localnet.LocalFailure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "reconcile",
    header = "Compare a system's export with what was agreed.",
    description = {
      "Prints the records and lines that are only there (in the files) or only here (agreed), each"
          + " field that differs, and each unreadable row. Changes nothing. Exits with 3 if"
          + " anything differs."
    })
final class ReconcileCommand implements Callable<Integer> {
  private static final int SOME_DIFFER = 3;
  private static final int REPORT_VERSION = 1;
  private static final ObjectReader PARTS =
      Scalars.EXACT_JSON.reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  @Spec CommandSpec command;
  @Mixin NodeOption node;
  @Mixin MappedFiles input;

  @Option(
      names = "--since",
      paramLabel = "WHEN",
      description = "The files are not meant to have what was proposed before this day or time.")
  @Nullable String since;

  @Option(names = "--until", paramLabel = "WHEN", description = "The same for what came after it.")
  @Nullable String until;

  @Option(names = "--to", paramLabel = "csv|json", description = "Default: csv.")
  String to = "csv";

  @Override
  public Integer call() throws IOException {
    if (!to.matches("(?i)csv|json")) {
      throw new ParameterException(command.commandLine(), "--to must be csv or json");
    }
    ObjectNode request = request();
    var client = new ImportClient(node.api());
    Path folder = Disk.scratch("reconcile");
    try {
      Path report = folder.resolve("report.json");
      client.reconcile(request, input.files, input.readOptions(), report);
      JsonNode head = print(report);
      summarize(head);
      return head.at("/Summary/Differences").longValue() > 0 ? SOME_DIFFER : 0;
    } finally {
      Disk.delete(folder);
    }
  }

  private ObjectNode request() {
    // A mapping's file may be an import's, whose other fields say nothing here.
    ObjectNode request =
        input
            .request()
            .retain(
                "DataMapping",
                "DataMapping.ID",
                "Workstep",
                "Workflow.ID",
                "GroupBy",
                "Since",
                "Until");
    if (!request.has("Workstep")) {
      throw new ParameterException(command.commandLine(), "give --step");
    }
    override(request, "Since", since);
    override(request, "Until", until);
    return request;
  }

  /** Gives all of the report but its differences, which are never in memory together. */
  private JsonNode print(Path report) throws IOException {
    PrintWriter out = command.commandLine().getOut();
    ObjectNode head = Scalars.EXACT_JSON.createObjectNode();
    try (JsonParser json = PARTS.createParser(report)) {
      json.nextToken();
      for (String name = json.nextName();
          name != null && !name.equals("Differences");
          name = json.nextName()) {
        json.nextToken();
        head.set(name, PARTS.readTree(json));
      }
      if (head.path("Version").intValue(0) != REPORT_VERSION) {
        throw new LocalFailure("the node's report is not in a format that this version reads");
      }
      if (to.equalsIgnoreCase("csv")) {
        out.print(Difference.CSV_HEADER);
        json.nextToken();
        while (json.nextToken() == JsonToken.START_OBJECT) {
          out.print(PARTS.forType(Difference.class).<Difference>readValue(json).csvRow());
        }
      } else {
        try (var text = Files.newBufferedReader(report)) {
          text.transferTo(out);
        }
      }
    }
    out.flush();
    return head;
  }

  private void summarize(JsonNode head) {
    PrintWriter err = command.commandLine().getErr();
    head.path("Notes").forEach(note -> err.println("note: " + note.asString()));
    JsonNode counts = head.path("Summary");
    Function<String, String> count =
        name -> String.format(Locale.ROOT, "%,d", counts.path(name).longValue());
    err.printf(
        "Records: %s in the files, %s agreed, %s equal.%n",
        count.apply("RecordsThere"), count.apply("RecordsHere"), count.apply("Equal"));
    if (counts.path("Differences").longValue() == 0) {
      err.println("Nothing differs.");
    } else {
      err.printf(
          "Differences: %s (%s only there, %s only here, %s in a field, %s unreadable).%n",
          Stream.of("Differences", "OnlyThere", "OnlyHere", "Differs", "Unreadable")
              .map(count)
              .toArray());
    }
    err.flush();
  }
}
