package org.baseline.delivery.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.baseline.delivery.connector.Delivery;
import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class OutgoingFilesTest {
  private static final FolderOptions PLAIN = new FolderOptions(null, null, null, null, null);
  private static final UUID ID = UUID.fromString("00000000-0000-4000-8000-000000000001");

  @TempDir Path root;

  @Test
  void crashAtAnyPointGivesEachFileOnceAndWholeToAReaderThatTakesItAway() throws Throwable {
    List<OutgoingFiles.File> files =
        List.of(
            new OutgoingFiles.File(Layout.RECEIVED, "invoice_1.xml", "<a/>".getBytes(UTF_8)),
            new OutgoingFiles.File(Layout.NOTICES, "notes.json", "{}".getBytes(UTF_8)));
    var store = new LocalStore(root, Path.of("home"));
    Layout.make(store, ID);
    int crashes = 0;
    for (boolean crashed = true; crashed; crashes++) {
      var delivery = new Notice("record.agreed", false);
      var node = new Crashing(crashes + 1);
      crashed =
          Crashing.crashes(
              () ->
                  new OutgoingFiles(node.wrap(FileStore.class, store), ID)
                      .deliver(node.wrap(Delivery.class, delivery), () -> files));
      var read = new ArrayList<>(takeAway(store));
      new OutgoingFiles(store, ID).deliver(delivery, () -> files);
      read.addAll(takeAway(store));

      assertThat(read)
          .containsExactlyInAnyOrder("received/invoice_1.xml <a/>", "notices/notes.json {}");
      assertThat(store.list(Layout.workOf(ID))).isEmpty();
    }
    assertThat(crashes).isGreaterThan(10);
  }

  @ParameterizedTest
  @CsvSource({
    "record.agreed, false, received, order",
    "record.agreed, true, notices, record_agreed",
    "record.rejected, false, notices, record_rejected"
  })
  void onlyAPartnersRecordIsReceivedAndItsNumberStaysText(
      String type, boolean own, String folder, String kind) {
    OutgoingFiles.File file = NoticeFiles.of(new Notice(type, own), PLAIN, _ -> true).getFirst();

    assertThat(file.folder()).isEqualTo(folder);
    assertThat(file.name())
        .isEqualTo("20260303T100000000000Z-" + kind + "-___PO_1-" + ID + ".json");
  }

  @Test
  void recordThatIsNoTradeDocumentStaysJsonInAnyFormat() {
    var cii = new FolderOptions("cii", null, null, null, null);

    assertThat(NoticeFiles.of(new Notice("record.agreed", false), cii, _ -> true))
        .singleElement()
        .matches(file -> file.name().endsWith(".json"));
  }

  private static List<String> takeAway(FileStore store) throws IOException {
    var read = new ArrayList<String>();
    for (String folder : List.of(Layout.RECEIVED, Layout.NOTICES)) {
      for (FileStore.Entry entry : store.list(folder)) {
        read.add(
            folder
                + "/"
                + entry.name()
                + " "
                + new String(store.read(folder, entry.name(), 100), UTF_8));
        store.delete(folder, entry.name());
      }
    }
    return read;
  }

  private static final class Notice implements Delivery {
    private final String type;
    private final boolean own;
    private boolean prepared;

    Notice(String type, boolean own) {
      this.type = type;
      this.own = own;
    }

    @Override
    public UUID id() {
      return ID;
    }

    @Override
    public JsonNode notice() {
      return Json.MAPPER.readTree(payload());
    }

    @Override
    public byte[] payload() {
      return """
          {"type": "%s", "timestamp": "2026-03-03T10:00:00Z",
           "data": {"type": "order", "business_id": "../PO/1", "record": {}}}
          """
          .formatted(type)
          .getBytes(UTF_8);
    }

    @Override
    public boolean isOwn() {
      return own;
    }

    @Override
    public Instant deadline() {
      return Instant.MAX;
    }

    @Override
    public boolean isPrepared() {
      return prepared;
    }

    @Override
    public void prepare() {
      prepared = true;
    }
  }
}
