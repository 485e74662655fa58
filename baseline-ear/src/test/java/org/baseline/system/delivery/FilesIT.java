package org.baseline.system.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;
import static org.baseline.system.support.Waiting.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Records come and go as files, in a node's folder and on an SFTP server. */
@Tag("slow")
class FilesIT {
  private static Party buyer;
  private static Party supplier;
  private static String systems;

  private final List<Runnable> disconnections = new ArrayList<>();

  @BeforeAll
  static void deploy() {
    buyer = TestNetwork.buyer();
    supplier = TestNetwork.supplier();
    systems = "/workgroups/" + TestNetwork.workgroupId() + "/systems";
    Flow.draft(Step.counting("filed_order").rule("quantity < 10")).deploy();
  }

  @AfterEach
  void disconnect() {
    disconnections.forEach(Runnable::run);
  }

  @Test
  void recordsGoBothWaysBetweenAFolderAndAnSftpServer(@TempDir Path remote) throws Exception {
    KeyPair hostKey = KeyUtils.generateKeyPair("ssh-ed25519", 256);
    String fingerprint = KeyUtils.getFingerPrint(hostKey.getPublic());
    var otherKey = Map.of("host_key", "SHA256:" + "A".repeat(43));
    try (SshServer server = serve(remote, hostKey)) {
      var sftp =
          new HashMap<String, Object>(
              Map.of(
                  "name",
                  "SFTP",
                  "type",
                  "sftp",
                  "endpoint_url",
                  "sftp://127.0.0.1:" + server.getPort() + "/",
                  "auth",
                  Map.of("username", "erp", "password", "open sesame"),
                  "options",
                  otherKey));
      Reply mismatch = supplier.api().post("/systems/reachability", sftp);
      assertThat(fieldOf(mismatch)).isEqualTo("options.host_key");
      assertThat(mismatch.text("message")).contains(fingerprint);
      sftp.put("options", Map.of("host_key", fingerprint));
      supplier.api().post("/systems/reachability", sftp).expect(204);
      String system = systems + "/" + connect(supplier, sftp).id();
      assertThat(fieldOf(supplier.api().put(system, Map.of("options", otherKey))))
          .isEqualTo("auth");
      Path folder = Path.of(connect(buyer, folder(Map.of())).text("location"));

      drop(folder, "order.json", Json.write(order("FILE-1", 1)));
      drop(remote, "order.json", Json.write(order("FILE-2", 2)));

      for (Path side : List.of(folder, remote)) {
        eventually(() -> assertThat(side.resolve("sent/order.json")).exists());
        assertThat(jsonIn(awaitOne(side, "received")).at("/data/record/quantity").asInt())
            .isEqualTo(side.equals(folder) ? 2 : 1);
        assertThat(jsonIn(awaitOne(side, "notices")).path("type").asString())
            .isEqualTo("record.agreed");
        assertThat(side.resolve("send")).isEmptyDirectory();
      }
      JsonNode view = supplier.api().get(system).json();
      assertThat(view.at("/health/failures")).isEmpty();
      assertThat(view.at("/health/last_collected_at").isString()).isTrue();
      assertThat(view.toString()).doesNotContain("open sesame");
    }
  }

  @Test
  void refusedFilesAreMovedAsideWithTheirReasons() throws IOException {
    Reply system = connect(buyer, folder(Map.of()));
    Path folder = Path.of(system.text("location"));
    var elsewhere = new HashMap<>(order("FILE-4", 1));
    elsewhere.put("workgroup_id", UUID.randomUUID());

    drop(folder, "large.json", Json.write(order("FILE-3", 10)));
    drop(folder, "elsewhere.json", Json.write(elsewhere));
    drop(folder, "bare.json", "{\"id\": 7}");
    drop(folder, "document.json", "{\"version\": 1, \"kind\": \"order\"}");
    drop(folder, "letter.txt", "Dear Sirs");
    drop(folder, "half.json", "{\"id\": ");

    Map.of(
            "large.json",
            "quantity < 10",
            "elsewhere.json",
            "this system's workgroup",
            "bare.json",
            "id must be",
            "document.json",
            "the document has no number",
            "letter.txt",
            "none of UBL")
        .forEach(
            (name, reason) -> {
              eventually(() -> assertThat(folder.resolve("refused/" + name)).exists());
              assertThat(folder.resolve("refused/" + name + ".reason.txt"))
                  .content()
                  .contains(reason);
            });
    eventually(
        () ->
            assertThat(buyer.api().get(systems + "/" + system.id()).json().at("/health/failures"))
                .hasSize(5));
    assertThat(folder.resolve("send/half.json")).exists();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          path             | {"type": "folder", "path": "../other"}
          options.fromat   | {"type": "folder", "path": "erp", "options": {"fromat": "ubl"}}
          options.format   | {"type": "folder", "path": "erp", "options": {"format": "pdf"}}
          options.currency | {"type": "folder", "path": "erp", "options": {"currency": "euro"}}
          options.host_key | {"type": "sftp", "endpoint_url": "sftp://127.0.0.1/"}
          endpoint_url     | {"type": "sftp", "endpoint_url": "https://127.0.0.1/"}
          """)
  void wrongProfileIsRefusedByName(String field, String profile) {
    assertThat(
            fieldOf(buyer.api().post(systems, Json.tree(profile).asObject().put("name", "Files"))))
        .isEqualTo(field);
  }

  private Reply connect(Party party, Map<String, Object> description) {
    Reply created = party.api().post(systems, description).expect(201);
    disconnections.add(() -> party.api().delete(systems + "/" + created.id()).expect(204));
    return created;
  }

  private static Map<String, Object> folder(Map<String, Object> options) {
    return Map.of(
        "name", "Folder", "type", "folder", "path", "erp/" + UUID.randomUUID(), "options", options);
  }

  private static Map<String, Object> order(String id, int value) {
    return Map.of("id", id, "type", "filed_order", "payload", quantity(value));
  }

  private static void drop(Path folder, String name, String content) throws IOException {
    eventually(() -> assertThat(folder.resolve("send")).isDirectory());
    Files.writeString(folder.resolve("send").resolve(name), content);
  }

  private static Path awaitOne(Path folder, String part) {
    List<Path> found =
        Waiting.until(
            () -> {
              try (Stream<Path> files = Files.list(folder.resolve(part))) {
                return files.toList();
              }
            },
            files -> !files.isEmpty());
    assertThat(found).hasSize(1);
    return found.getFirst();
  }

  private static JsonNode jsonIn(Path file) {
    return Json.MAPPER.readTree(file);
  }

  private static SshServer serve(Path folder, KeyPair hostKey) throws IOException {
    SshServer server = SshServer.setUpDefaultServer();
    server.setHost("127.0.0.1");
    server.setKeyPairProvider(KeyPairProvider.wrap(hostKey));
    server.setPasswordAuthenticator((_, password, _) -> password.equals("open sesame"));
    server.setPublickeyAuthenticator((_, _, _) -> false);
    server.setFileSystemFactory(new VirtualFileSystemFactory(folder));
    server.setSubsystemFactories(List.of(new SftpSubsystemFactory()));
    server.start();
    return server;
  }

  private static String fieldOf(Reply refusal) {
    return refusal.expect(422).json().at("/errors/0/field").asString();
  }
}
