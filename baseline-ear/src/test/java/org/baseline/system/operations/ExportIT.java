package org.baseline.system.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpClient;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.baseline.certificate.CertificateCheck;
import org.baseline.localnet.ApiClient;
import org.baseline.platform.Json;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** An organization takes its data and leaves. */
@Tag("slow")
class ExportIT {
  private static final String RECORD =
      "{\"quantity\":9007199254740993,\"price\":0.10,\"note\":\"two\\nlines\"}";

  @Test
  void exportHasEveryRecordWithItsOpeningAndCertificateAndNothingOfAnother() throws Exception {
    Party leaver = TestNetwork.buyer().newOrganization("Leaver");
    Party stayer = leaver.newOrganization("Stayer");
    String workgroupId = TestNetwork.newWorkgroup("Parting", leaver, stayer).id();
    Flow workflow =
        Flow.draft(
                workgroupId, List.of(leaver, stayer), Step.counting("order").rule("quantity > 0"))
            .deploy();
    for (Party proposer : List.of(leaver, stayer)) {
      workflow.start().agree(proposer, "order", RECORD);
    }
    workflow.start();
    for (Party party : List.of(leaver, stayer)) {
      party.api().post("/entitytypes/part", Map.of("Name", party.member().name() + " part"));
    }

    Map<String, String> files = unzip(leaver.api(), "/export");

    assertThat(files.get("executions.jsonl").lines().map(Json::tree))
        .hasSize(2)
        .allSatisfy(
            execution -> {
              assertThat(Json.write(execution.path("record"))).isEqualTo(RECORD);
              JsonNode shown =
                  Json.tree(
                      files.get(
                          "certificates/" + execution.path("instance_id").asString() + ".json"));
              assertThat(shown.at("/executions/0/disclosure/salt"))
                  .isEqualTo(execution.path("salt"));
            });
    assertThat(verdicts(files)).containsExactlyInAnyOrder(true, false);
    assertThat(verdicts(unzip(leaver.api(), "/export?all_keys=true"))).containsExactly(true, true);
    assertThat(files.get("entity_types.jsonl"))
        .contains("Leaver part")
        .doesNotContain("Stayer part");
    JsonNode manifest = Json.tree(files.get("manifest.json"));
    assertThat(manifest.at("/files/instances.jsonl").asInt()).isEqualTo(3);
    manifest
        .path("files")
        .forEachEntry((name, lines) -> assertThat(files.get(name).lines()).hasSize(lines.asInt()));
    assertThat(files.get("audit_log.jsonl")).contains("/api/v1/export");
    leaver.as("operator").get("/export").expect(403);
  }

  /** Checks each certificate as an outsider would, and says whether it was complete. */
  private static List<Boolean> verdicts(Map<String, String> files) {
    return files.entrySet().stream()
        .filter(file -> file.getKey().startsWith("certificates/"))
        .map(file -> CertificateCheck.of(Json.tree(file.getValue())).areComplete())
        .toList();
  }

  private static Map<String, String> unzip(ApiClient api, String path) throws Exception {
    var files = new HashMap<String, String>();
    try (var http = HttpClient.newHttpClient();
        var zip =
            new ZipInputStream(
                http.send(api.request(path).build(), BodyHandlers.ofInputStream()).body())) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        files.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
      }
    }
    return files;
  }
}
