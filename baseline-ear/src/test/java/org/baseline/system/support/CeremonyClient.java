package org.baseline.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.baseline.localnet.Reply;
import tools.jackson.databind.JsonNode;

/** One party's ceremonies in one workgroup, through the public API. */
public record CeremonyClient(Party party, String workgroupId) {
  /** The test network allows one-party keys, which a workgroup's config can rule out. */
  public CeremonyClient demandSharedSetup() {
    party
        .api()
        .put("/workgroups/" + workgroupId, Map.of("config", Map.of("setup", "shared")))
        .expect(204);
    return this;
  }

  public String begin(int power) {
    return party.api().post(path(), Map.of("power", power)).expect(202).id();
  }

  public Reply upload(byte[] ptau) {
    return party
        .api()
        .withHeader("Content-Type", "application/octet-stream")
        .post(path() + "/import", ptau);
  }

  public Reply cancel(String id) {
    return party.api().post(path() + "/" + id + "/cancel");
  }

  public JsonNode read(String id) {
    return party.api().get(path() + "/" + id).json();
  }

  public List<JsonNode> list() {
    return party.api().get(path()).expect(200).list();
  }

  /** The ceremony, which must end with this status. */
  public JsonNode await(String id, String status) {
    JsonNode ended =
        Waiting.until(
            () -> read(id), each -> List.of("complete", "failed").contains(Flow.status(each)));
    assertThat(Flow.status(ended)).as(ended.toString()).isEqualTo(status);
    return ended;
  }

  public String awaitFailure(String id) {
    return await(id, "failed").path("reason").asString();
  }

  public String path() {
    return "/workgroups/" + workgroupId + "/ceremonies";
  }

  public static List<String> addresses(JsonNode ceremony, String list) {
    return ceremony.path(list).valueStream().map(each -> each.path("address").asString()).toList();
  }
}
