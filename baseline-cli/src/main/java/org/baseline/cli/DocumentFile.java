package org.baseline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.baseline.documents.Documents;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.DocumentLimits;
import org.baseline.localnet.Disk;
import org.baseline.localnet.LocalFailure;

/** A file of trade documents that a person has named. */
final class DocumentFile {
  private DocumentFile() {}

  /** A fault in the file, whenever the work finds it, is told under the file's name. */
  static <T> T with(Path file, Function<byte[], T> work) {
    try {
      if (Files.size(Disk.readable(file)) > Documents.MOST_BYTES) {
        throw DocumentLimits.tooLarge("the file", Documents.MOST_BYTES);
      }
      return work.apply(Files.readAllBytes(file));
    } catch (DocumentFault e) {
      throw new LocalFailure(file + ": " + printable(e.reason()), e);
    } catch (IOException e) {
      throw new LocalFailure("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  /** A document's text must not steer the terminal. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
