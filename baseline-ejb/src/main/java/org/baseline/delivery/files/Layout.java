package org.baseline.delivery.files;

import java.io.IOException;
import java.util.List;
import java.util.UUID;

/** The folders within a system's own. */
final class Layout {
  static final String SEND = "send";
  static final String SENT = "sent";
  static final String REFUSED = "refused";
  static final String RECEIVED = "received";
  static final String NOTICES = "notices";

  private Layout() {}

  /** For files on their way in or out. Two systems may share a folder, so each has its own. */
  static String workOf(UUID systemId) {
    return ".baseline/1/" + systemId;
  }

  static void make(FileStore store, UUID systemId) throws IOException {
    for (String folder : List.of(SEND, SENT, REFUSED, RECEIVED, NOTICES, workOf(systemId))) {
      store.makeFolder(folder);
    }
  }
}
