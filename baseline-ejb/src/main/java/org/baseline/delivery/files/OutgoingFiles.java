package org.baseline.delivery.files;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.baseline.delivery.connector.Delivery;

/**
 * Writes a notice's files so that each appears whole, and once. They are written out of sight, the
 * delivery is marked as prepared, and they are renamed. From then on a file that is no longer out
 * of sight has been given, even if its reader has taken it away.
 */
record OutgoingFiles(FileStore store, UUID systemId) {
  /** The folder is {@link Layout#RECEIVED} or {@link Layout#NOTICES}. */
  @SuppressWarnings("ArrayRecordComponent") // The content is only passed on.
  record File(String folder, String name, byte[] content) {}

  /** The files are asked for only if no earlier attempt has prepared them. */
  void deliver(Delivery delivery, Supplier<List<File>> files) throws IOException {
    String work = Layout.workOf(systemId);
    String prefix = "out_" + delivery.id() + "_";
    store.makeFolder(work);
    if (!delivery.isPrepared()) {
      for (String leftOver : namesIn(work, prefix)) {
        store.delete(work, leftOver);
      }
      for (File file : files.get()) {
        store.write(work, prefix + file.folder() + "_" + file.name(), file.content());
      }
      delivery.prepare();
    }
    for (String hidden : namesIn(work, prefix)) {
      String rest = hidden.substring(prefix.length());
      String folder = rest.startsWith(Layout.RECEIVED) ? Layout.RECEIVED : Layout.NOTICES;
      String name = rest.substring(rest.indexOf('_') + 1);
      store.makeFolder(folder);
      if (store.find(folder, name).isPresent()) {
        // A restored database has the notice again, and its file is still there.
        store.delete(work, hidden);
      } else {
        store.move(work, hidden, folder, name);
      }
    }
  }

  /** By name, so that notes are there before their document is. */
  private List<String> namesIn(String folder, String prefix) throws IOException {
    return store.list(folder).stream()
        .map(FileStore.Entry::name)
        .filter(name -> name.startsWith(prefix))
        .sorted()
        .toList();
  }
}
