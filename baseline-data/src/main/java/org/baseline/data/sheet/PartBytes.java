package org.baseline.data.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * One part of an archive as it is unpacked. The archive's directory only claims a size, and ZipFile
 * never checks the checksum. Closing this closes the archive.
 */
final class PartBytes extends CheckedInputStream {
  private final ZipFile zip;
  private final ZipEntry entry;
  private long unpacked;
  private long heldFrom;

  PartBytes(ZipFile zip, ZipEntry entry) throws IOException {
    super(zip.getInputStream(entry), new CRC32());
    this.zip = zip;
    this.entry = entry;
  }

  /** What was read so far is no longer in memory. */
  void release() {
    heldFrom = unpacked;
  }

  /**
   * Looks through the rest without parsing it. A word in UTF-16 would be missed, so that counts.
   */
  boolean mayHold(String word) throws IOException {
    byte[] buffer = new byte[1 << 16];
    String text = "";
    for (int count = read(buffer); count >= 0; count = read(buffer)) {
      text =
          text.substring(Math.max(0, text.length() - word.length()))
              + new String(buffer, 0, count, ISO_8859_1);
      if (text.contains(word) || text.indexOf(0) >= 0) {
        return true;
      }
      release();
    }
    return false;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = super.read(buffer, offset, length);
    unpacked += Math.max(0, count);
    if (unpacked > entry.getSize()) {
      throw new BadWorkbook("the workbook is damaged: it unpacks to more than it says");
    }
    if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
      throw BadWorkbook.damaged();
    }
    Bounds.requireUnpacked(
        unpacked - heldFrom, Bounds.HELD_BYTES, "a row, or the workbook's table of texts,");
    return count;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
