package org.baseline.localnet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.baseline.data.read.Limits;
import org.baseline.data.read.ReadOptions;
import org.baseline.data.value.JsonFaults;
import org.baseline.data.value.Scalars;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A node's routes for importing files, and for reconciling them. */
public record ImportClient(ApiClient api) {
  private static final Duration POLL = Duration.ofMillis(250);
  private static final int PAGE_SIZE = 1000;
  private static final String REQUIRE_KEY = "RequireKey";

  /** A file holds a request without its Files, or only the mapping's Connections and Functions. */
  public static ObjectNode requestIn(Path file) {
    try {
      JsonNode json = Scalars.EXACT_JSON.readTree(Disk.readable(file));
      if (json instanceof ObjectNode request && request.has("DataMapping")) {
        return request;
      }
      return Scalars.EXACT_JSON.createObjectNode().set("DataMapping", json);
    } catch (JacksonException e) {
      throw new LocalFailure(file + " is not valid JSON: " + JsonFaults.inPlainWords(e), e);
    }
  }

  /** Uploads the files, and gives the id of their import. */
  public String start(ObjectNode request, List<Path> files, ReadOptions options) {
    return start(request, files, options, _ -> {});
  }

  /**
   * The same, but if rows would be added for want of a key, that is told first. Whoever is told can
   * stop the import by throwing.
   */
  public String start(
      ObjectNode request, List<Path> files, ReadOptions options, Consumer<String> warnings) {
    ObjectNode whole = withUploads(request, files, options);
    if (!whole.has(REQUIRE_KEY) && !whole.path("DryRun").booleanValue(false)) {
      Reply careful = api.post("/imports", whole.deepCopy().put(REQUIRE_KEY, true));
      if (careful.status() != 422
          || !careful.json().findValuesAsString("field").contains(REQUIRE_KEY)) {
        return accepted(careful).text("ID");
      }
      warnings.accept(careful.text("message"));
    }
    return accepted(api.post("/imports", whole)).text("ID");
  }

  /** Shows each reading to the watcher, and gives the last: the import has then ended. */
  public JsonNode await(String id, boolean untilSettled, Consumer<JsonNode> watcher) {
    while (true) {
      JsonNode view = accepted(api.get("/imports/" + id)).json();
      watcher.accept(view);
      if (view.hasNonNull("Finished")
          && !(untilSettled && view.at("/Executions/Pending").longValue(0) > 0)) {
        return view;
      }
      try {
        Thread.sleep(POLL);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new LocalFailure("stopped waiting for import " + id, e);
      }
    }
  }

  public List<JsonNode> problems(String id) {
    var problems = new ArrayList<JsonNode>();
    for (int page = 0; problems.size() == page * PAGE_SIZE; page++) {
      String path = "/imports/%s/problems?PageSize=%d&PageIndex=%d".formatted(id, PAGE_SIZE, page);
      accepted(api.get(path)).json().path("Items").forEach(problems::add);
    }
    return problems;
  }

  /** Uploads the files, and saves as JSON how they differ from what was agreed. */
  public void reconcile(ObjectNode request, List<Path> files, ReadOptions options, Path report) {
    accepted(api.postAndSave("/reconciliations", withUploads(request, files, options), report));
  }

  private ObjectNode withUploads(ObjectNode request, List<Path> files, ReadOptions options) {
    ObjectNode whole = request.deepCopy();
    ArrayNode uploads = whole.putArray("Files");
    for (Path file : files) {
      uploads
          .addObject()
          .put("ID", upload(file))
          .set("Options", Scalars.EXACT_JSON.valueToTree(options));
    }
    return whole;
  }

  private String upload(Path file) {
    if (Disk.readable(file).toFile().length() > Limits.FILE_BYTES) {
      throw new LocalFailure(file + " is larger than " + Limits.mebibytes(Limits.FILE_BYTES));
    }
    String path = "/imports/files?Name=" + URLEncoder.encode(file.getFileName().toString(), UTF_8);
    try {
      ApiClient binary = api.withHeader("Content-Type", "application/octet-stream");
      return accepted(binary.post(path, BodyPublishers.ofFile(file))).text("ID");
    } catch (FileNotFoundException e) {
      throw new LocalFailure(file + " is gone", e);
    }
  }

  private static Reply accepted(Reply reply) {
    if (reply.status() >= 300) {
      throw new LocalFailure(reply.complaint());
    }
    return reply;
  }
}
