package org.baseline.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.baseline.attachments.Upload;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.ReadOptions;
import org.baseline.data.read.Unreadable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OpenedUploadsTest {
  private static final UUID OWNER = UUID.randomUUID();

  private final List<Path> copies = new ArrayList<>();
  private final OpenedUploads opened =
      new OpenedUploads(
          (upload, options, scratch) -> {
            copies.add(Files.writeString(scratch.newFile(), "id\na\nb"));
            return DataFile.open(copies.getLast(), upload.name(), options);
          });
  private final Upload upload = upload(OWNER, UUID.randomUUID());

  @AfterEach
  void leavesNothingOnTheDisk() {
    opened.forgetAll();

    assertThat(copies).isNotEmpty().noneMatch(Files::exists);
  }

  @Test
  void fileIsReadOnceForEachOwnerAndWayOfReadingIt() throws IOException {
    var headless = new ReadOptions(null, null, null, -1, null, null, null, null, null, null);

    assertThat(List.of(rows(upload, ReadOptions.NONE), rows(upload, ReadOptions.NONE)))
        .containsOnly(2L);
    assertThat(copies).hasSize(1);
    assertThat(rows(upload, headless)).isEqualTo(3);
    rows(upload(UUID.randomUUID(), upload.id()), ReadOptions.NONE);
    assertThat(copies).hasSize(3);
  }

  @Test
  void copyThatIsDeletedLastsForWhoeverIsReadingIt() throws IOException {
    var lines = new ArrayList<Long>();

    opened.read(
        upload,
        ReadOptions.NONE,
        it -> {
          opened.forget(OWNER, upload.id());
          it.file().read(row -> lines.add(row.line()));
          return lines;
        });

    assertThat(lines).containsExactly(2L, 3L);
    assertThat(copies.getFirst()).doesNotExist();
  }

  @Test
  void onlyAFewCopiesAreKept() throws IOException {
    for (int i = 0; i < 20; i++) {
      rows(upload(OWNER, UUID.randomUUID()), ReadOptions.NONE);
    }
    opened.forgetIdle();

    assertThat(copies).filteredOn(Files::exists).hasSize(8);
  }

  @Test
  void fileThatCannotBeReadLeavesNoCopy() {
    var workbook = new ReadOptions("xlsx", null, null, null, null, null, null, null, null, null);

    assertThatThrownBy(() -> rows(upload, workbook)).isInstanceOf(Unreadable.class);
    assertThat(copies.getFirst()).doesNotExist();
  }

  private long rows(Upload file, ReadOptions options) throws IOException {
    return opened.read(file, options, it -> it.file().rowCount());
  }

  private static Upload upload(UUID owner, UUID id) {
    return new Upload(owner, id, "file", 6, "digest");
  }
}
