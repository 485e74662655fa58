package org.baseline.system.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Wiring.json;

import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A value mapping, driven through the public API. All JSON here has single quotes. */
public record CodeMapping(ApiClient api, String name) {
  /** Installs the type's own example. */
  public static CodeMapping install(ApiClient api, String type, String name) {
    ObjectNode example =
        api.get("/value-mapping-types").expect(200).list().stream()
            .filter(each -> each.path("id").asString().equals(type))
            .findFirst()
            .orElseThrow()
            .get("example")
            .asObject();
    api.post("/value-mappings", example.put("name", name).put("type", type)).expect(201);
    return new CodeMapping(api, name);
  }

  public String path() {
    return "/value-mappings/" + name;
  }

  public Reply post(String part, String body) {
    return api.post(path() + part, json(body));
  }

  /** The save, once it is no longer queued. */
  public JsonNode trySave(String request) {
    String id = post("/saves", request).expect(202).id();
    return Waiting.until(
        () -> api.get(path() + "/saves/" + id).expect(200).json(),
        save -> !Flow.status(save).equals("queued"));
  }

  public void save(String request) {
    JsonNode save = trySave(request);
    assertThat(Flow.status(save)).as(save.toString()).isEqualTo("saved");
  }

  public JsonNode table(String query) {
    return api.get(path() + "/rows?" + query).expect(200).json();
  }
}
