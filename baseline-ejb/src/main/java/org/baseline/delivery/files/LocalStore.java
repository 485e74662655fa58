package org.baseline.delivery.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.baseline.data.records.Entry;

/**
 * A folder under the operator's root. Others write to it too, so each step down is taken from an
 * open folder and follows no link: one that is swapped in meanwhile leads nowhere.
 */
final class LocalStore implements FileStore {
  private interface Action<T> {
    T on(SecureDirectoryStream<Path> folder) throws IOException;
  }

  private final Path root;
  private final Path home;

  /** A name that is not in the machine's encoding cannot be made again from its text. */
  private final Map<String, Path> listed = new HashMap<>();

  /** The home is relative to the root, and has no "..". */
  LocalStore(Path root, Path home) {
    this.root = root;
    this.home = home;
  }

  @Override
  public void makeFolder(String folder) throws IOException {
    within(folder, true, _ -> true);
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    return within(
        folder,
        false,
        open -> {
          var entries = new ArrayList<Entry>();
          for (Iterator<Path> all = open.iterator();
              all.hasNext() && entries.size() < MOST_LISTED; ) {
            Path name = all.next().getFileName();
            listed.put(name.toString(), name);
            entryOf(open, name).ifPresent(entries::add);
          }
          return entries;
        });
  }

  @Override
  public Optional<Entry> find(String folder, String name) throws IOException {
    return within(folder, false, open -> entryOf(open, pathOf(name)));
  }

  @Override
  public byte[] read(String folder, String name, int most) throws IOException {
    return within(
        folder,
        false,
        open -> {
          try (InputStream in =
              Channels.newInputStream(
                  open.newByteChannel(
                      pathOf(name), Set.of(StandardOpenOption.READ, NOFOLLOW_LINKS)))) {
            return in.readNBytes(most);
          }
        });
  }

  @Override
  public void write(String folder, String name, byte[] content) throws IOException {
    within(
        folder,
        false,
        open -> {
          // A new file, since the old one may be a hard link to another.
          if (entryOf(open, pathOf(name)).isPresent()) {
            open.deleteFile(pathOf(name));
          }
          try (SeekableByteChannel file =
              open.newByteChannel(
                  pathOf(name), Set.of(StandardOpenOption.WRITE, StandardOpenOption.CREATE_NEW))) {
            Channels.newOutputStream(file).write(content);
            force(file);
          }
          return forceEntries(open);
        });
  }

  @Override
  public void move(String folder, String name, String toFolder, String toName) throws IOException {
    within(
        folder,
        false,
        from ->
            within(
                toFolder,
                false,
                to -> {
                  from.move(pathOf(name), to, pathOf(toName));
                  forceEntries(to);
                  return forceEntries(from);
                }));
  }

  @Override
  public void delete(String folder, String name) throws IOException {
    within(
        folder,
        false,
        open -> {
          open.deleteFile(pathOf(name));
          return true;
        });
  }

  @Override
  public void close() {}

  private <T> T within(String folder, boolean make, Action<T> action) throws IOException {
    try (DirectoryStream<Path> top = Files.newDirectoryStream(root)) {
      if (!(top instanceof SecureDirectoryStream<Path> secure)) {
        throw new IOException("this machine cannot open a folder without following links");
      }
      return descend(secure, home.resolve(folder), 0, make, action);
    } catch (NoSuchFileException e) {
      throw new IOException(e.getFile() + " is not there", e);
    } catch (AccessDeniedException e) {
      throw new IOException("the node has no permission for " + e.getFile(), e);
    } catch (DirectoryIteratorException e) {
      throw new IOException(folder + " cannot be listed", e);
    }
  }

  private <T> T descend(
      SecureDirectoryStream<Path> open, Path target, int depth, boolean make, Action<T> action)
      throws IOException {
    if (depth == target.getNameCount()) {
      return action.on(open);
    }
    Path name = target.getName(depth);
    Optional<BasicFileAttributes> found = attributesOf(open, name);
    if (found.isPresent() && !found.get().isDirectory()) {
      throw new IOException(name + " must be a folder, and not a link or a file");
    }
    if (found.isEmpty() && make) {
      Files.createDirectories(root.resolve(target.subpath(0, depth + 1)));
    }
    try (SecureDirectoryStream<Path> next = open.newDirectoryStream(name, NOFOLLOW_LINKS)) {
      return descend(next, target, depth + 1, make, action);
    }
  }

  private Path pathOf(String name) {
    Path known = listed.get(name);
    return known == null ? root.getFileSystem().getPath(name) : known;
  }

  private static Optional<Entry> entryOf(SecureDirectoryStream<Path> open, Path name)
      throws IOException {
    return attributesOf(open, name)
        .filter(it -> !it.isDirectory())
        .map(
            it ->
                new Entry(
                    name.toString(),
                    it.size(),
                    it.lastModifiedTime().toInstant(),
                    it.isRegularFile()));
  }

  private static Optional<BasicFileAttributes> attributesOf(
      SecureDirectoryStream<Path> open, Path name) throws IOException {
    try {
      return Optional.of(
          open.getFileAttributeView(name, BasicFileAttributeView.class, NOFOLLOW_LINKS)
              .readAttributes());
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  /** The database must not run ahead of a rename that a power cut would undo. */
  private boolean forceEntries(SecureDirectoryStream<Path> open) {
    try (SeekableByteChannel folder =
        open.newByteChannel(pathOf("."), Set.of(StandardOpenOption.READ))) {
      force(folder);
      return true;
    } catch (IOException unsupported) {
      // Some network file systems cannot do this for a folder.
      return false;
    }
  }

  private static void force(SeekableByteChannel channel) throws IOException {
    if (channel instanceof FileChannel file) {
      file.force(true);
    }
  }
}
