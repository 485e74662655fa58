package org.baseline.delivery.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.baseline.delivery.SystemLogin;
import org.baseline.delivery.SystemOfRecord;
import org.baseline.delivery.SystemType;
import org.baseline.delivery.connector.ConnectedSystem;
import org.baseline.delivery.connector.Marks;
import org.baseline.delivery.connector.Round;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IncomingFilesTest {
  private static final Duration POLL = Duration.ofSeconds(10);
  private static final String ORDER = "{\"id\": \"PO-1\"}";

  @TempDir Path root;

  private final UUID systemId = UUID.randomUUID();
  private final TreeMap<String, String> stored = new TreeMap<>();
  private final List<String> submitted = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private Sightings sightings = new Sightings();
  private Instant now = Instant.EPOCH;
  private @Nullable RuntimeException trouble;

  @BeforeEach
  void makeFolders() throws IOException {
    look(1);
  }

  @Test
  void fileIsTakenOnlyOnceItHasStoodStill() throws IOException {
    drop("order.json", ORDER);
    look(1);
    drop("order.json", ORDER + " ");
    look(1);
    assertThat(submitted).isEmpty();

    look(1);

    assertThat(submitted).containsExactly(ORDER + " ");
    assertThat(namesIn("sent")).containsExactly("order.json");
    assertThat(namesIn("send")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".order.json",
        "order.json.tmp",
        "order.PART",
        "order.json.filepart",
        "~order",
        "order~"
      })
  void temporaryNameIsLeftAlone(String name) throws IOException {
    drop(name, ORDER);

    look(3);

    assertThat(namesIn("send")).containsExactly(name);
  }

  @Test
  void everyBeginningOfAMessageIsCutShort() {
    byte[] whole = "\uFEFF{\"id\": \"é}\", \"a\": [true, -1.5e3, {\"b\": null}]}".getBytes(UTF_8);

    assertThat(
            IntStream.rangeClosed(0, whole.length)
                .filter(length -> !DroppedFiles.isCutShort(Arrays.copyOf(whole, length))))
        .containsExactly(whole.length);
    assertThat(DroppedFiles.isCutShort("<Invoice><ID>1".getBytes(UTF_8))).isTrue();
    assertThat(DroppedFiles.isCutShort("{id: 1}".getBytes(UTF_8))).isFalse();
  }

  @Test
  void halfWrittenFileWaitsForItsEndAndIsRefusedIfNoneComes() throws IOException {
    drop("finished.json", "{\"id\"");
    drop("abandoned.json", "{\"id\"");
    look(50);
    drop("finished.json", ORDER);
    look(2);
    assertThat(submitted).containsExactly(ORDER);
    assertThat(namesIn("send")).containsExactly("abandoned.json");

    trouble = Refusal.invalid("id", "it cannot be read");
    look(10);

    assertThat(root.resolve("home/refused/abandoned.json.reason.txt"))
        .hasContent("it cannot be read");
    assertThat(failures).containsExactly("the file abandoned.json was refused: it cannot be read");
  }

  @Test
  void crashAtAnyPointTakesTheFileOnce() throws Throwable {
    int crashes = 0;
    for (boolean crashed = true; crashed; crashes++) {
      drop("order.json", ORDER);
      look(1);
      var node = new Crashing(crashes + 1);
      crashed = Crashing.crashes(() -> look(node));
      sightings = new Sightings();
      look(3);

      assertThat(submitted).hasSize(crashes + 1);
      assertThat(namesIn("sent")).hasSize(crashes + 1).allMatch(name -> name.endsWith(".json"));
      assertThat(namesIn(Layout.workOf(systemId))).isEmpty();
      assertThat(stored).isEmpty();
    }
    assertThat(crashes).isGreaterThan(12);
  }

  @Test
  void fullQueueLeavesFilesForLaterAndKeepsTheirOrder() throws IOException {
    Files.setLastModifiedTime(drop("b.json", "{\"id\": 1}"), FileTime.fromMillis(1000));
    drop("a.json", "{\"id\": 2}");
    trouble = new Refusal(ErrorCode.TOO_MANY_REQUESTS, "later");
    look(2 * IncomingFiles.MOST_FAULTS);
    trouble = null;

    look(1);

    assertThat(submitted).containsExactly("{\"id\": 1}", "{\"id\": 2}");
    assertThat(failures).containsOnly("the file b.json waits: later");
  }

  @Test
  void fileThatKeepsBreakingTheNodeIsRefusedInTheEnd() throws IOException {
    drop("order.json", ORDER);
    trouble = new IllegalStateException("select secret");
    look(IncomingFiles.MOST_FAULTS);
    assertThat(namesIn("refused")).isEmpty();

    look(2);

    assertThat(root.resolve("home/refused/order.json.reason.txt"))
        .content()
        .contains("kept failing")
        .doesNotContain("secret");
    assertThat(stored).isEmpty();
  }

  @Test
  void linkAndOversizedFileAreRefusedUnread() throws IOException {
    Path outside = Files.writeString(root.resolve("outside.json"), ORDER);
    Files.createSymbolicLink(root.resolve("home/send/link.json"), outside);
    Files.createSymbolicLink(root.resolve("home/refused/link.json.reason.txt"), outside);
    drop("large.json", ORDER + " ".repeat(100));

    look(2);

    assertThat(submitted).isEmpty();
    assertThat(outside).hasContent(ORDER);
    assertThat(root.resolve("home/refused/link.json.reason.txt")).content().contains("a link");
    assertThat(root.resolve("home/refused/large.json.reason.txt")).content().contains("100 bytes");
  }

  @Test
  void folderThatIsALinkIsNotEntered() throws IOException {
    Path outside = Files.createDirectory(root.resolve("outside"));
    Files.writeString(outside.resolve("order.json"), ORDER);
    Files.delete(root.resolve("home/send"));
    Files.createSymbolicLink(root.resolve("home/send"), outside);

    assertThatThrownBy(() -> look(2)).hasMessage("send must be a folder, and not a link or a file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"..", "a/../..", "/erp", "erp/", "a//b", ".baseline", "a\\b", " "})
  void pathCannotLeaveTheOrganizationsTree(String path) {
    assertThatThrownBy(() -> Folders.pathOf(path)).isInstanceOf(Refusal.class);
  }

  @Test
  void longestNameIsTakenTwice() throws IOException {
    for (int i = 0; i < 2; i++) {
      drop("a\n".repeat(125) + ".json", ORDER);
      look(2);
    }

    assertThat(namesIn("sent")).hasSize(2).allMatch(name -> name.endsWith(".json"));
  }

  private Path drop(String name, String content) throws IOException {
    return Files.writeString(root.resolve("home/send").resolve(name), content);
  }

  private List<String> namesIn(String folder) throws IOException {
    return store().list(folder).stream().map(FileStore.Entry::name).toList();
  }

  private FileStore store() {
    return new LocalStore(root, Path.of("home"));
  }

  private void look(int times) throws IOException {
    for (int i = 0; i < times; i++) {
      look(new Crashing(Integer.MAX_VALUE));
    }
  }

  private void look(Crashing node) throws IOException {
    now = now.plus(POLL);
    var profile =
        new SystemOfRecord.Profile(
            SystemType.FOLDER,
            "",
            null,
            "",
            "home",
            Map.of(),
            List.of(),
            List.of(),
            Json.MAPPER.createObjectNode());
    var system =
        new ConnectedSystem(
            systemId,
            systemId,
            systemId,
            profile,
            SystemLogin.NONE,
            "",
            node.wrap(Marks.class, new Memory()));
    new IncomingFiles(
            node.wrap(FileStore.class, store()),
            system,
            new Endless(),
            node.wrap(IncomingFiles.Taker.class, new Books()),
            POLL)
        .collect(sightings, now);
  }

  private final class Books implements IncomingFiles.Taker {
    @Override
    public int mostBytes() {
      return 100;
    }

    @Override
    public boolean isCutShort(byte[] content) {
      return DroppedFiles.isCutShort(content);
    }

    @Override
    public void submit(IncomingFiles.Claim claim, byte[] content, BooleanSupplier first) {
      var before = new TreeMap<>(stored);
      try {
        if (first.getAsBoolean()) {
          if (trouble != null) {
            throw trouble;
          }
          submitted.add(new String(content, UTF_8));
        }
      } catch (RuntimeException | Crashing.Crash rolledBack) {
        stored.clear();
        stored.putAll(before);
        throw rolledBack;
      }
    }
  }

  private final class Endless implements Round {
    @Override
    public Instant deadline() {
      return Instant.MAX;
    }

    @Override
    public boolean hasTime() {
      return true;
    }

    @Override
    public void failed(String reason) {
      failures.add(reason);
    }
  }

  private final class Memory implements Marks {
    @Override
    public Optional<String> get(String name) {
      return Optional.ofNullable(stored.get(name));
    }

    @Override
    public boolean add(String name, String value) {
      return stored.putIfAbsent(name, value) == null;
    }

    @Override
    public void put(String name, String value) {
      stored.put(name, value);
    }

    @Override
    public void remove(String name) {
      stored.remove(name);
    }

    @Override
    public SortedMap<String, String> startingWith(String prefix) {
      return new TreeMap<>(stored.subMap(prefix, prefix + Character.MAX_VALUE));
    }
  }
}
