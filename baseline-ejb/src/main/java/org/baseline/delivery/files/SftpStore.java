package org.baseline.delivery.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.sshd.sftp.client.SftpClient;
import org.apache.sshd.sftp.client.SftpClientFactory;
import org.apache.sshd.sftp.client.extensions.openssh.OpenSSHFsyncExtension;
import org.apache.sshd.sftp.common.SftpConstants;
import org.apache.sshd.sftp.common.SftpException;
import org.baseline.data.records.Entry;
import org.baseline.delivery.network.AllowedHosts;

/** A folder on an SFTP server, over one connection. */
final class SftpStore implements FileStore {
  private interface Action<T> {
    T on(String path) throws IOException;
  }

  /** What every server takes in one packet. */
  private static final int CHUNK = 32_000;

  private final SshConnection connection;
  private final SftpClient sftp;
  private final SftpAddress address;

  private SftpStore(SshConnection connection, SftpClient sftp, SftpAddress address) {
    this.connection = connection;
    this.sftp = sftp;
    this.address = address;
  }

  static SftpStore open(
      SftpAddress address, HostKey hostKey, SshLogin login, AllowedHosts allowed, Instant deadline)
      throws IOException {
    var connection = new SshConnection(deadline);
    try {
      var session = connection.logIn(address, hostKey, login, allowed);
      return new SftpStore(
          connection, SftpClientFactory.instance().createSftpClient(session), address);
    } catch (IOException e) {
      connection.close();
      throw connection.explained(e);
    } catch (RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  @Override
  public void makeFolder(String folder) throws IOException {
    if (at(folder, this::attributesOf).isPresent()) {
      return;
    }
    if (folder.contains("/")) {
      makeFolder(folder.substring(0, folder.lastIndexOf('/')));
    }
    at(
        folder,
        path -> {
          try {
            sftp.mkdir(path);
          } catch (SftpException e) {
            // Delivering and collecting may both be at it.
            if (attributesOf(path).isEmpty()) {
              throw e;
            }
          }
          return true;
        });
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    return at(
        folder,
        path -> {
          var entries = new ArrayList<Entry>();
          try (SftpClient.CloseableHandle handle = sftp.openDir(path)) {
            List<SftpClient.DirEntry> batch;
            while (entries.size() < MOST_LISTED && (batch = sftp.readDir(handle)) != null) {
              for (SftpClient.DirEntry each : batch) {
                if (each.getFilename().matches("[^/]{1,255}")) {
                  entryOf(each.getFilename(), each.getAttributes()).ifPresent(entries::add);
                }
              }
            }
          }
          return entries;
        });
  }

  @Override
  public Optional<Entry> find(String folder, String name) throws IOException {
    return at(folder + "/" + name, this::attributesOf).flatMap(found -> entryOf(name, found));
  }

  @Override
  public byte[] read(String folder, String name, int most) throws IOException {
    return at(
        folder + "/" + name,
        path -> {
          try (InputStream in = sftp.read(path)) {
            return in.readNBytes(most);
          }
        });
  }

  @Override
  public void write(String folder, String name, byte[] content) throws IOException {
    at(
        folder + "/" + name,
        path -> {
          try (SftpClient.CloseableHandle file =
              sftp.open(
                  path,
                  SftpClient.OpenMode.Write,
                  SftpClient.OpenMode.Create,
                  SftpClient.OpenMode.Truncate)) {
            for (int offset = 0; offset < content.length; offset += CHUNK) {
              sftp.write(file, offset, content, offset, Math.min(CHUNK, content.length - offset));
            }
            OpenSSHFsyncExtension sync = sftp.getExtension(OpenSSHFsyncExtension.class);
            if (sync.isSupported()) {
              sync.fsync(file);
            }
          }
          return true;
        });
  }

  @Override
  public void move(String folder, String name, String toFolder, String toName) throws IOException {
    at(
        folder + "/" + name,
        path -> {
          sftp.rename(path, address.pathOf(toFolder + "/" + toName));
          return true;
        });
  }

  @Override
  public void delete(String folder, String name) throws IOException {
    at(
        folder + "/" + name,
        path -> {
          sftp.remove(path);
          return true;
        });
  }

  @Override
  public void close() {
    connection.close();
  }

  private <T> T at(String relative, Action<T> action) throws IOException {
    String path = address.pathOf(relative);
    try {
      return action.on(path);
    } catch (SftpException e) {
      throw new IOException("for " + path + " the server says: " + e.getMessage(), e);
    } catch (IOException e) {
      throw connection.explained(e);
    }
  }

  private Optional<SftpClient.Attributes> attributesOf(String path) throws IOException {
    try {
      return Optional.of(sftp.lstat(path));
    } catch (SftpException e) {
      if (e.getStatus() == SftpConstants.SSH_FX_NO_SUCH_FILE
          || e.getStatus() == SftpConstants.SSH_FX_NO_SUCH_PATH) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static Optional<Entry> entryOf(String name, SftpClient.Attributes attributes) {
    FileTime modified = attributes.getModifyTime();
    return attributes.isDirectory()
        ? Optional.empty()
        : Optional.of(
            new Entry(
                name,
                attributes.getSize(),
                modified == null ? Instant.EPOCH : modified.toInstant(),
                attributes.isRegularFile()));
  }
}
