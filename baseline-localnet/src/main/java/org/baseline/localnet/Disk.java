package org.baseline.localnet;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.attribute.PosixFilePermissions.asFileAttribute;
import static java.nio.file.attribute.PosixFilePermissions.fromString;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;

/** Files that only their owner can read and that are never seen half written. */
public final class Disk {
  /** Work on files. */
  interface Work<T> {
    T run() throws IOException;
  }

  private Disk() {}

  public static Path readable(Path file) {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new LocalFailure(file + " is not a file that can be read");
    }
    return file;
  }

  /** A new private folder among the system's temporary files. */
  public static Path scratch(String name) {
    Path parent = Path.of(System.getProperty("java.io.tmpdir"));
    return at(parent, () -> Files.createTempDirectory("baseline-" + name + "-"));
  }

  /** Removes a file or a folder with all in it. Links are removed, not followed. */
  public static void delete(Path path) {
    if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    at(
        path,
        () -> {
          try (var paths = Files.walk(path)) {
            for (Path each : paths.sorted(Comparator.reverseOrder()).toList()) {
              Files.deleteIfExists(each);
            }
          }
          return path;
        });
  }

  static Path folder(Path path) {
    return at(path, () -> Files.createDirectories(path, asFileAttribute(fromString("rwx------"))));
  }

  static Optional<String> read(Path file) {
    return Files.exists(file)
        ? Optional.of(at(file, () -> Files.readString(file)))
        : Optional.empty();
  }

  static Path write(Path file, String text) {
    return at(
        file,
        () -> {
          Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".", ".draft");
          Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
          return Files.move(draft, file, ATOMIC_MOVE);
        });
  }

  /** What the file holds; the first time, what {@code first} makes, which the file then keeps. */
  static String keep(Path file, Supplier<String> first) {
    if (!Files.exists(file)) {
      write(file, first.get());
    }
    return read(file).orElseThrow();
  }

  static <T> T at(Path path, Work<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw new LocalFailure("cannot use " + path + ": " + e, e);
    }
  }
}
