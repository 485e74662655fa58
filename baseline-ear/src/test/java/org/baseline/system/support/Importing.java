package org.baseline.system.support;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** One organization's import routes. */
public record Importing(ApiClient api) {
  /** An import that has ended. A problem reads "file:line column: message". */
  public record Run(JsonNode view, List<String> problems) {
    /** Those that are not zero, as in "Added 2, Refused 1". */
    public String counts() {
      return figures("Counts");
    }

    public String executions() {
      return figures("Executions");
    }

    public String reason() {
      return view.path("Reason").asString("");
    }

    private String figures(String group) {
      return view.path(group)
          .propertyStream()
          .filter(count -> count.getValue().longValue() > 0)
          .map(count -> count.getKey() + " " + count.getValue())
          .collect(Collectors.joining(", "));
    }
  }

  /** A request that copies columns to attributes of the same names. A star marks a foreign key. */
  public static ObjectNode into(String type, String... columns) {
    ObjectNode request = Json.MAPPER.createObjectNode().put("EntityType.ID", type);
    ArrayNode connections = request.putObject("DataMapping").putArray("Connections");
    for (String column : columns) {
      String path = column.replace("*", "");
      ObjectNode connection = connections.addObject().put("IsForeignKey", column.startsWith("*"));
      connection.putObject("Left").put("Panel", "left").put("Path", path).put("Key", "out");
      connection.putObject("Right").put("Panel", "right").put("Path", path).put("Key", "in");
    }
    return request;
  }

  /** The same for a reconciliation with a step. */
  public static ObjectNode against(String step, String... columns) {
    return into("", columns).put("Workstep", step).without("EntityType.ID");
  }

  /** Of each difference in a report, those of these fields that it has. */
  public static List<String> differencesIn(Reply report, String... fields) {
    return report
        .expect(200)
        .json()
        .path("Differences")
        .valueStream()
        .map(
            difference ->
                Stream.of(fields)
                    .map(difference::path)
                    .filter(JsonNode::isValueNode)
                    .map(JsonNode::asString)
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  public String upload(String name, Object content) {
    return api.withHeader("Content-Type", "application/octet-stream")
        .post("/imports/files?Name=" + name, content)
        .expect(201)
        .text("ID");
  }

  public Reply start(ObjectNode request, String... namesAndContents) {
    return api.post("/imports", withFiles(request, namesAndContents));
  }

  public Reply reconcile(ObjectNode request, String... namesAndContents) {
    return api.post("/reconciliations", withFiles(request, namesAndContents));
  }

  private ObjectNode withFiles(ObjectNode request, String... namesAndContents) {
    ObjectNode whole = request.deepCopy();
    for (int i = 0; i < namesAndContents.length; i += 2) {
      whole
          .withArrayProperty("Files")
          .addObject()
          .put("ID", upload(namesAndContents[i], namesAndContents[i + 1]));
    }
    return whole;
  }

  public Run run(ObjectNode request, String... namesAndContents) {
    return await(start(request, namesAndContents).expect(202).text("ID"));
  }

  /** Waits for a workstep's records to settle too. */
  Run await(String id) {
    JsonNode view =
        Waiting.until(
            () -> api.get("/imports/" + id).expect(200).json(),
            now -> now.hasNonNull("Finished") && now.at("/Executions/Pending").longValue(0) == 0);
    JsonNode problems = api.get("/imports/" + id + "/problems?PageSize=1000").expect(200).json();
    return new Run(view, problems.path("Items").valueStream().map(Importing::describe).toList());
  }

  private static String describe(JsonNode problem) {
    return "%s:%s%s: %s"
        .formatted(
            problem.path("File").asString(),
            problem.path("Line"),
            problem.hasNonNull("Column") ? " " + problem.path("Column").asString() : "",
            problem.path("Message").asString());
  }
}
