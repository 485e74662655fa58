package org.baseline.cli;

import static org.baseline.cli.MappedFiles.override;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.baseline.localnet.ImportClient;
import org.baseline.localnet.LocalFailure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "import",
    header = "Map files into entities, or into a workstep.",
    description = {
      "Reports each refused row by file, line and column. A second run of the same files adds"
          + " nothing. Exits with 3 if it ran to its end and refused some records."
    })
final class ImportCommand implements Callable<Integer> {
  private static final int SOME_REFUSED = 3;

  @Spec CommandSpec command;
  @Mixin NodeOption node;
  @Mixin MappedFiles input;

  @Option(names = "--type", paramLabel = "ID", description = "The entity type to import into.")
  @Nullable String type;

  @Option(
      names = "--party",
      paramLabel = "ROLE=WHO",
      description = "Who plays a role, by name, address or organization id; may be repeated.")
  @Nullable Map<String, String> parties;

  @Option(
      names = "--party-column",
      paramLabel = "ROLE=COLUMN",
      description = "The column that names who plays it, for each record.")
  @Nullable Map<String, String> partyColumns;

  @Option(
      names = "--uses",
      paramLabel = "NAME=KEY",
      description = "An instance that the new ones use; may be repeated.")
  @Nullable Map<String, String> uses;

  @Option(
      names = "--use-column",
      paramLabel = "NAME=COLUMN",
      description = "The column that has its key, for each record.")
  @Nullable Map<String, String> useColumns;

  @Option(
      names = "--instance-by",
      paramLabel = "COLUMN",
      description = "The column with the id of each record's instance, such as an invoice's order.")
  @Nullable String instanceBy;

  @Option(
      names = "--require-key",
      negatable = true,
      description =
          "Refuse to add rows beside existing entities for want of a key (default: warn, and on a terminal ask).")
  @Nullable Boolean requireKey;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "A, U, R, U+A (default), U+D or U+D+A.")
  @Nullable String mode;

  @Option(
      names = "--skip-failed-rows",
      negatable = true,
      description = "Import the rest when records are refused (default: only into a workstep).")
  @Nullable Boolean skipFailedRows;

  @Option(names = "--dry-run", description = "Report what would happen, and change nothing.")
  boolean dryRun;

  @Option(names = "--no-wait", description = "Return once a workstep's records are queued.")
  boolean noWait;

  @Override
  public Integer call() {
    ObjectNode request = request();
    var client = new ImportClient(node.api());
    String id = client.start(request, input.files, input.readOptions(), this::warn);
    JsonNode view;
    try (var bar = new ProgressBar(command.commandLine().getErr())) {
      view = client.await(id, !noWait, now -> show(now, bar));
    }
    var report = new ImportReport(view, client.problems(id));
    report.print(command.commandLine().getOut());
    if (view.hasNonNull("Reason")) {
      throw new LocalFailure(view.path("Reason").asString());
    }
    return report.hasRefusals() ? SOME_REFUSED : 0;
  }

  private void warn(String warning) {
    command.commandLine().getErr().println("warning: " + warning);
    command.commandLine().getErr().flush();
    Optional<String> answer =
        Terminal.find().map(it -> String.valueOf(it.readLine("Import all the same? [y/N] ")));
    if (answer.isPresent() && !answer.get().matches("(?i)y(es)?")) {
      throw new LocalFailure("nothing was imported");
    }
  }

  private ObjectNode request() {
    ObjectNode request = input.request();
    if (type != null && input.step == null) {
      request.remove("Workstep");
    }
    override(request, "EntityType.ID", type);
    override(request, "Parties", parties);
    override(request, "PartyColumns", partyColumns);
    override(request, "Uses", uses);
    override(request, "UseColumns", useColumns);
    override(request, "InstanceBy", instanceBy);
    override(request, "RequireKey", requireKey);
    override(request, "ImportMode", mode);
    override(request, "SkipFailedRows", skipFailedRows);
    override(request, "DryRun", dryRun ? Boolean.TRUE : null);
    if (request.has("EntityType.ID") == request.has("Workstep")) {
      throw new ParameterException(command.commandLine(), "give either --type or --step");
    }
    return request;
  }

  private static void show(JsonNode view, ProgressBar bar) {
    JsonNode executions = view.path("Executions");
    if (view.hasNonNull("Finished") && executions.isObject()) {
      long all = executions.valueStream().mapToLong(JsonNode::longValue).sum();
      bar.show("records settled", all - executions.path("Pending").longValue(), all);
    } else {
      bar.show("rows", view.path("RowsRead").longValue(), view.path("RowCount").longValue());
    }
  }
}
