package org.baseline.imports;

import static org.baseline.attachments.Upload.CHUNK_BYTES;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.attachments.Upload;
import org.baseline.attachments.UploadRepository;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Limits;
import org.baseline.data.read.ReadOptions;
import org.baseline.data.read.Unreadable;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Locks;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.baseline.platform.Transactions;

/** Files that wait to be imported, or named in a record. They are kept for a day. */
@ApplicationScoped
public class Uploads {
  private static final Duration LIFE = Duration.ofDays(1);
  private static final long BYTES_PER_ORGANIZATION = 4 * Limits.FILE_BYTES;

  @Inject UploadRepository repository;
  @Inject Transactions transactions;
  @Inject Locks locks;
  @Inject Loops loops;
  @Inject Clock clock;

  private final OpenedUploads opened = new OpenedUploads(this::open);

  Uploads() {}

  void start(@Observes NodeStarted started) {
    loops.schedule(
        "upload expiry",
        Duration.ofMinutes(10),
        () -> transactions.inNewTransaction(() -> repository.prune(clock.instant().minus(LIFE))));
    loops.schedule("opened uploads", Duration.ofMinutes(1), opened::forgetIdle);
  }

  @PreDestroy
  void stop() {
    opened.forgetAll();
  }

  static void requireWithin(long limit, long bytes) {
    if (bytes > limit) {
      throw new Refusal(ErrorCode.TOO_LARGE, "a file may have at most " + Limits.mebibytes(limit));
    }
  }

  /** The same bytes under the same name are the same upload. A slow sender holds no transaction. */
  Upload receive(UUID organizationId, String name, InputStream body, long limit) {
    try (var scratch = Scratch.create()) {
      Path file = scratch.newFile();
      String digest = spool(body, file, limit);
      Upload upload = named(organizationId, name, Files.size(file), digest);
      try (InputStream bytes = Files.newInputStream(file)) {
        transactions.inNewTransaction(() -> store(upload, bytes));
      }
      return upload;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For a record of the same transaction to name. If that rolls back, nothing is kept. */
  @Transactional
  public Upload add(UUID organizationId, String name, byte[] bytes) {
    Upload upload =
        named(
            organizationId,
            name,
            bytes.length,
            HexFormat.of().formatHex(Sha256.digest().digest(bytes)));
    store(upload, new ByteArrayInputStream(bytes));
    return upload;
  }

  @Transactional
  Upload get(UUID organizationId, UUID id) {
    return repository
        .find(organizationId, id)
        .orElseThrow(() -> Refusal.notFound("uploaded file", id));
  }

  @Transactional
  void delete(UUID organizationId, UUID id) {
    if (!repository.remove(organizationId, id)) {
      throw Refusal.notFound("uploaded file", id);
    }
    opened.forget(organizationId, id);
  }

  /** The file has been surveyed and may be gone again, so its rows cannot be read. */
  DataFile preview(Upload upload, ReadOptions options) {
    return read(upload, options, OpenedUploads.Opened::file);
  }

  /** For a request: the file lasts as long as the reader runs, and a fault in it is a refusal. */
  <T> T read(Upload upload, ReadOptions options, Function<OpenedUploads.Opened, T> reader) {
    try {
      return opened.read(upload, options, reader);
    } catch (Unreadable e) {
      throw new Refusal(ErrorCode.INVALID, e.reason());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  DataFile open(Upload upload, ReadOptions options, Scratch scratch) throws IOException {
    Path file = scratch.newFile();
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < Math.ceilDiv(upload.size(), CHUNK_BYTES); i++) {
        int position = i;
        out.write(
            transactions
                .inNewTransaction(() -> repository.chunk(upload, position))
                .orElseThrow(() -> Refusal.notFound("uploaded file", upload.id())));
      }
    }
    return DataFile.open(file, upload.name(), options);
  }

  private static String spool(InputStream body, Path file, long limit) throws IOException {
    MessageDigest digest = Sha256.digest();
    long size = 0;
    try (OutputStream out = Files.newOutputStream(file)) {
      for (byte[] chunk = next(body); chunk.length > 0; chunk = next(body)) {
        size += chunk.length;
        requireWithin(limit, size);
        digest.update(chunk);
        out.write(chunk);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static byte[] next(InputStream body) {
    try {
      return body.readNBytes(CHUNK_BYTES);
    } catch (IOException _) {
      throw new Refusal(ErrorCode.BAD_REQUEST, "the file did not arrive whole");
    }
  }

  private static Upload named(UUID organizationId, String name, long size, String digest) {
    return new Upload(
        organizationId, Sha256.uuid(organizationId, digest + name), name, size, digest);
  }

  private void store(Upload upload, InputStream bytes) {
    locks.acquire("uploads " + upload.organizationId());
    if (repository.renew(upload.organizationId(), upload.id())) {
      return;
    }
    if (repository.bytesOf(upload.organizationId()) + upload.size() > BYTES_PER_ORGANIZATION) {
      throw new Refusal(
          ErrorCode.TOO_LARGE,
          "an organization's uploads of one day may have at most %s; delete some"
              .formatted(Limits.mebibytes(BYTES_PER_ORGANIZATION)));
    }
    repository.add(upload);
    try {
      for (int i = 0; i < Math.ceilDiv(upload.size(), CHUNK_BYTES); i++) {
        repository.addChunk(upload, i, bytes.readNBytes(CHUNK_BYTES));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
