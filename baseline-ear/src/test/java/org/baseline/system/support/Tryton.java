package org.baseline.system.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Waiting.until;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Disk;
import org.baseline.localnet.Ports;
import tools.jackson.databind.JsonNode;

/**
 * Debian's Tryton on loopback and SQLite, with a database for each company. It is a process of its
 * own.
 */
public final class Tryton implements AutoCloseable {
  public static final Map<String, String> LOGIN =
      Map.of("username", "admin", "password", "correct horse");

  private static final Path FOLDER = Path.of("target", "tryton").toAbsolutePath();
  private static final String CONFIG = FOLDER.resolve("trytond.conf").toString();

  private final int port = Ports.free();
  private final Process server;

  public Tryton(String first, String second) throws Exception {
    boolean installed =
        Files.exists(Path.of("/usr/lib/python3/dist-packages/trytond/modules/sale"));
    assumeTrue(installed || System.getenv("REQUIRE_TRYTON") != null, "Tryton is not installed");
    Disk.delete(FOLDER);
    Files.createDirectories(FOLDER);
    Files.writeString(
        Path.of(CONFIG),
        "[database]\nuri = sqlite://\npath = %s\n[web]\nlisten = 127.0.0.1:%d\n"
            .formatted(FOLDER, port));
    Files.writeString(FOLDER.resolve("password"), LOGIN.get("password"));
    Path database = Files.createFile(FOLDER.resolve(first + ".sqlite"));
    run(
        "trytond-admin",
        "-c",
        CONFIG,
        "-d",
        first,
        "--email",
        "admin@example.test",
        "-u",
        "purchase",
        "sale",
        "--activate-dependencies");
    clerk(first, "set-up");
    Files.copy(database, FOLDER.resolve(second + ".sqlite"));
    server = program("trytond", "-c", CONFIG, "-d", first, second).start();
    until(this::listens, Boolean::booleanValue);
  }

  public String url(String database) {
    return "http://127.0.0.1:" + port + "/" + database;
  }

  /** Runs a task of {@code clerk.py}, and gives what it prints. */
  public String clerk(String database, String task) throws Exception {
    String script = Path.of(Tryton.class.getResource("/tryton/clerk.py").toURI()).toString();
    return run(
        Stream.concat(
                Stream.of("/usr/bin/python3", script, CONFIG, database), Stream.of(task.split(" ")))
            .toArray(String[]::new));
  }

  public JsonNode call(String database, String method, Object... arguments) {
    String login =
        Base64.getEncoder()
            .encodeToString((LOGIN.get("username") + ":" + LOGIN.get("password")).getBytes(UTF_8));
    List<Object> parameters =
        Stream.concat(Stream.of(arguments), Stream.of(Map.of("company", 1))).toList();
    JsonNode reply =
        new ApiClient(url(database))
            .withHeader("Authorization", "Basic " + login)
            .post("/", Map.of("id", 1, "method", "model." + method, "params", parameters))
            .expect(200)
            .json();
    assertThat(reply.has("result")).as(reply.toString()).isTrue();
    return reply.get("result");
  }

  @Override
  public void close() {
    server.destroyForcibly();
  }

  private boolean listens() {
    try (var _ = new Socket("127.0.0.1", port)) {
      return true;
    } catch (IOException _) {
      return false;
    }
  }

  private static String run(String... command) throws Exception {
    Process process = program(command).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor())
        .as(() -> command[0] + " failed; see " + FOLDER.resolve("log"))
        .isZero();
    return output.strip();
  }

  private static ProcessBuilder program(String... command) {
    var builder =
        new ProcessBuilder(command)
            .redirectError(ProcessBuilder.Redirect.appendTo(FOLDER.resolve("log").toFile()));
    builder.environment().put("TRYTONPASSFILE", FOLDER.resolve("password").toString());
    return builder;
  }
}
