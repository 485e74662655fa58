package org.baseline.system.support;

import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Documents;
import org.baseline.localnet.Reply;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One organization's entity routes. JSON is written with single quotes, to spare the escapes. */
public record EntityClient(ApiClient api) {
  public static JsonNode json(String text) {
    return Documents.JSON.readTree(text.replace('\'', '"'));
  }

  /** Query parameters, from names and values in turn. */
  public static String query(Object... namesAndValues) {
    return IntStream.range(0, namesAndValues.length / 2)
        .mapToObj(
            i ->
                namesAndValues[2 * i]
                    + "="
                    + URLEncoder.encode(
                        namesAndValues[2 * i + 1].toString(), StandardCharsets.UTF_8))
        .collect(joining("&", "?", ""));
  }

  /** The entity without its internal fields. */
  public static JsonNode attributesOf(JsonNode entity) {
    return entity.deepCopy().asObject().without("Bruce");
  }

  public static List<String> faultyFields(Reply refusal) {
    return refusal
        .json()
        .path("errors")
        .valueStream()
        .map(error -> error.path("field").asString())
        .toList();
  }

  public Reply post(String path, String body, Object... arguments) {
    return api.post(path, json(body.formatted(arguments)));
  }

  /** Binds the type, which may be new, to a workstep as the API shows it. */
  public Reply bind(String type, JsonNode workstep) {
    return post(
        "/entitytypes/" + type,
        "{'Name':'A type','Workstep.ID':'%s'}",
        workstep.path("id").asString());
  }

  public void defineType(String id, String attributes) {
    post(
            "/entitytypes/" + id,
            "{'Name':'A type','DataSchema':{'Key':'root','Type':'Structure','Structure':[%s]}}",
            attributes)
        .expect(200);
  }

  public JsonNode create(String type, String id, String attributes) {
    ObjectNode entity = json(attributes).asObject();
    entity.withObjectProperty("Bruce").put("EntityType.ID", type);
    return api.post("/entities/" + id, entity).expect(200).json();
  }

  public Reply update(String id, String attributes, Object... arguments) {
    return post("/entities/" + id, attributes, arguments);
  }

  public JsonNode read(String id, Object... parameters) {
    return api.get("/entities/" + id + query(parameters)).expect(200).json();
  }

  public JsonNode at(String id, Object point) {
    return read(id, "HistoricPoint", point);
  }

  public List<JsonNode> list(Object... parameters) {
    return api.get("/entities" + query(parameters))
        .expect(200)
        .json()
        .path("Items")
        .valueStream()
        .toList();
  }

  public List<String> ids(Object... parameters) {
    return list(parameters).stream().map(entity -> entity.at("/Bruce/ID").asString()).toList();
  }

  public List<JsonNode> history(String id) {
    return api.get("/history" + query("entityIds", id))
        .expect(200)
        .json()
        .path("recordsByIds")
        .path(id)
        .valueStream()
        .toList();
  }
}
