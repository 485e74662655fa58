package org.baseline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.Reply;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

@Command(
    name = "send",
    header = "Queue the trade documents of a file, with no mapping.",
    description = "A document that was sent before is not sent again.")
final class SendCommand implements Runnable {
  @Spec CommandSpec command;
  @Mixin NodeOption node;

  @Parameters(paramLabel = "FILE")
  Path file;

  @Option(
      names = "--partner",
      paramLabel = "WHO",
      description = "The recipient, where several members could be.")
  @Nullable String partner;

  @Option(
      names = "--workflow",
      paramLabel = "ID",
      description = "Where several take such documents.")
  @Nullable String workflow;

  @Option(names = "--currency", paramLabel = "CODE", description = "For documents that name none.")
  @Nullable String currency;

  @Override
  public void run() {
    ApiClient api = node.api().withHeader("Content-Type", "application/octet-stream");
    String query =
        given("name", file.getFileName())
            + given("partner", partner)
            + given("workflow_id", workflow)
            + given("currency", currency);
    Reply reply =
        DocumentFile.with(
            file,
            bytes ->
                api.post("/documents?" + query.substring(1), BodyPublishers.ofByteArray(bytes)));
    if (reply.status() != 202) {
      throw new LocalFailure(DocumentFile.printable(reply.complaint()));
    }
    reply
        .json()
        .path("notes")
        .forEach(
            note ->
                command
                    .commandLine()
                    .getErr()
                    .println("note: " + DocumentFile.printable(note.asString())));
    for (JsonNode sent : reply.json().path("documents")) {
      String line =
          "%s %s %s: /workflows/%s/executions/%s"
              .formatted(
                  sent.path("kind").asString().replace('_', ' '),
                  sent.path("number").asString(),
                  sent.path("repeated").asBoolean() ? "was sent before" : "is queued",
                  sent.path("instance_id").asString(),
                  sent.path("execution_id").asString());
      command.commandLine().getOut().println(DocumentFile.printable(line));
    }
  }

  private static String given(String name, @Nullable Object value) {
    return value == null ? "" : "&" + name + "=" + URLEncoder.encode(value.toString(), UTF_8);
  }
}
