package org.baseline.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.baseline.data.read.ReadOptions;
import org.baseline.data.value.Scalars;
import org.baseline.localnet.ImportClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.node.ObjectNode;

/** The files that a command reads, and how records are made of them. */
final class MappedFiles {
  @Mixin FileOptions options;

  @Parameters(paramLabel = "FILE", arity = "1..*")
  List<Path> files = List.of();

  @Option(
      names = "--mapping",
      required = true,
      paramLabel = "M",
      description =
          "A stored data mapping's name or id, or a JSON file, which may name the target too.")
  String mapping = "";

  @Option(names = "--step", paramLabel = "NAME", description = "The workstep of the records.")
  @Nullable String step;

  @Option(names = "--workflow", paramLabel = "ID", description = "Where several have that step.")
  @Nullable String workflow;

  @Option(
      names = "--group-by",
      paramLabel = "COLUMN",
      description = "Ties lines to their record; may be repeated (default: the foreign keys).")
  @Nullable List<String> groupBy;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "Of times with no offset (default: UTC).")
  @Nullable String timeZone;

  /** What the mapping's file asks for, with these options in place of its own. */
  ObjectNode request() {
    ObjectNode request =
        Files.isRegularFile(Path.of(mapping)) || mapping.endsWith(".json")
            ? ImportClient.requestIn(Path.of(mapping))
            : Scalars.EXACT_JSON.createObjectNode().put("DataMapping.ID", mapping);
    if (step != null) {
      request.put("Workstep", step).remove("EntityType.ID");
    }
    override(request, "Workflow.ID", workflow);
    override(request, "GroupBy", groupBy);
    return request;
  }

  ReadOptions readOptions() {
    return options.inZone(timeZone);
  }

  static void override(ObjectNode request, String field, @Nullable Object value) {
    if (value != null) {
      request.set(field, Scalars.EXACT_JSON.valueToTree(value));
    }
  }
}
