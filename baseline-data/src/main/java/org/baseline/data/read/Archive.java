package org.baseline.data.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Makes sure that a workbook does not unpack to more than can be read. */
final class Archive {
  private static final int END_OF_ROW = 'r' << 24 | 'o' << 16 | 'w' << 8 | '>';

  private Archive() {}

  static void check(Path path) throws IOException {
    try (var zip = new ZipFile(path.toFile())) {
      List<? extends ZipEntry> parts = zip.stream().toList();
      if (parts.stream().noneMatch(part -> part.getName().startsWith("xl/"))) {
        throw new Unreadable("this is a ZIP archive but no workbook; unpack it, or save as .xlsx");
      }
      require(parts, Limits.UNPACKED_BYTES, "the workbook");
      require(
          parts.stream().filter(part -> !isSheet(part) && part.getName().endsWith(".xml")).toList(),
          Limits.UNPACKED_SHARED_BYTES,
          "the workbook's table of texts and styles");
      for (ZipEntry part : parts) {
        try (InputStream bytes = zip.getInputStream(part)) {
          measure(part, bytes);
        }
      }
    } catch (ZipException | EOFException | IllegalArgumentException _) {
      throw new Unreadable("the workbook is damaged or cut short");
    }
  }

  private static void require(List<? extends ZipEntry> parts, long limit, String what) {
    if (parts.stream().mapToLong(part -> Math.min(part.getSize(), limit + 1)).sum() > limit) {
      throw new Unreadable(
          what + " unpacks to more than " + Limits.mebibytes(limit) + "; save it as CSV");
    }
  }

  /** The sizes in the archive's directory are only what it claims. */
  private static void measure(ZipEntry part, InputStream bytes) throws IOException {
    byte[] buffer = new byte[1 << 16];
    boolean sheet = isSheet(part);
    long size = 0;
    long rowStart = 0;
    int lastFour = 0;
    for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
      for (int i = 0; sheet && i < count; i++) {
        lastFour = lastFour << 8 | (buffer[i] & 0xff);
        rowStart = lastFour == END_OF_ROW ? size + i : rowStart;
      }
      size += count;
      if (size > part.getSize()) {
        throw new Unreadable("the workbook is damaged: it unpacks to more than it says");
      }
      if (sheet && size - rowStart > Limits.UNPACKED_SHARED_BYTES) {
        throw new Unreadable(
            "a row unpacks to more than " + Limits.mebibytes(Limits.UNPACKED_SHARED_BYTES));
      }
    }
  }

  private static boolean isSheet(ZipEntry part) {
    return part.getName().startsWith("xl/worksheets/");
  }
}
