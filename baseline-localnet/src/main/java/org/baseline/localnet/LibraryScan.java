package org.baseline.localnet;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipOutputStream;

/**
 * Payara parses every class of a WAR's libraries in search of annotations, even those that {@code
 * payara-web.xml} excludes. It passes over a jar only if the WAR also has an entry with the name
 * under which it would unpack that jar. Class loading takes no notice of such an entry.
 */
final class LibraryScan {
  private static final String OURS = "baseline-";

  private LibraryScan() {}

  /** Changes the WAR in place, and gives it back. */
  static Path limitToOurJars(Path war) {
    return Disk.at(
        war,
        () -> {
          try (FileSystem archive = FileSystems.newFileSystem(war);
              DirectoryStream<Path> jars =
                  Files.newDirectoryStream(archive.getPath("WEB-INF/lib"), "*.jar")) {
            for (Path jar : jars) {
              if (!jar.getFileName().toString().startsWith(OURS)) {
                markAsUnpacked(jar);
              }
            }
          }
          return war;
        });
  }

  /** Payara opens the entry, and would warn of one that is no archive. */
  private static void markAsUnpacked(Path jar) throws IOException {
    String name = jar.toString().replace("/", "__").replace(".jar", "_jar");
    new ZipOutputStream(Files.newOutputStream(jar.getFileSystem().getPath(name))).close();
  }
}
