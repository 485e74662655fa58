package org.baseline.data.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.DocumentInputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/**
 * Walks the records of an .xls workbook ([MS-XLS] 2.1.4). Only those that a reader asks for are
 * parsed, so a drawing or a chart that POI does not understand cannot keep the cells from it.
 */
final class XlsRecords implements Closeable {
  private static final String STREAM = "Workbook";
  private static final int BIFF8 = 0x600;

  private final POIFSFileSystem container;
  private final DocumentInputStream bytes;
  private final int size;
  private RecordInputStream in;
  private int depth;
  private int section = -1;
  private boolean chart;

  private XlsRecords(POIFSFileSystem container) throws IOException {
    DirectoryNode root = container.getRoot();
    if (!root.hasEntryCaseInsensitive(STREAM) && !root.hasEntryCaseInsensitive("Book")) {
      throw root.hasEntryCaseInsensitive(Decryptor.DEFAULT_POIFS_ENTRY)
          ? BadWorkbook.locked()
          : new BadWorkbook("this is an Office document, but no workbook");
    }
    this.container = container;
    this.bytes =
        root.createDocumentInputStream(root.hasEntryCaseInsensitive(STREAM) ? STREAM : "Book");
    this.size = bytes.available();
    this.in = new RecordInputStream(bytes);
  }

  static XlsRecords open(Path path) throws IOException {
    var container = new POIFSFileSystem(path.toFile(), true);
    try {
      return new XlsRecords(container);
    } catch (IOException | RuntimeException e) {
      container.close();
      throw e;
    }
  }

  /**
   * Goes on to the next record of a section, passing over charts and the values they keep. Section
   * 0 is the workbook's own, and each sheet has one. False at the section's end.
   */
  boolean nextIn(int wanted) {
    while (section < wanted || depth > 0) {
      in.readRemainder();
      if (!in.hasNextRecord()) {
        throw BadWorkbook.damaged();
      }
      in.nextRecord();
      switch (in.getSid()) {
        case BOFRecord.sid -> begin();
        case EOFRecord.sid -> depth--;
        case FilePassRecord.sid -> decrypt();
        default -> {
          if (section < 0) {
            throw BadWorkbook.unsupported(XlsBook.TOO_OLD);
          }
          if (section == wanted && depth == 1 && !chart) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Stands at the start of the record's content. */
  RecordInputStream record() {
    return in;
  }

  @Override
  public void close() throws IOException {
    container.close();
  }

  private void begin() {
    if (depth++ == 0) {
      var start = new BOFRecord(in);
      if (++section == 0 && start.getVersion() != BIFF8) {
        throw BadWorkbook.unsupported(XlsBook.TOO_OLD);
      }
      chart = start.getType() == BOFRecord.TYPE_CHART;
    }
  }

  /** A workbook whose layout is protected has a fixed password, and Excel asks for none. */
  private void decrypt() {
    EncryptionInfo key = new FilePassRecord(in).getEncryptionInfo();
    if (!BadWorkbook.guarding(
        () -> key.getDecryptor().verifyPassword(Decryptor.DEFAULT_PASSWORD))) {
      throw BadWorkbook.locked();
    }
    in = new RecordInputStream(bytes, key, size - bytes.available());
  }
}
