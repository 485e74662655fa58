package org.baseline.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.baseline.attachments.Upload;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.ReadOptions;
import org.baseline.data.records.FirstRows;
import org.jspecify.annotations.Nullable;

/**
 * The files whose mappings people are trying out. Each is fetched and surveyed once, and stays on
 * this replica's disk while it is in use, since a trial follows every change of a mapping.
 */
final class OpenedUploads {
  /** Copies an upload into the folder, and reads it through. */
  interface Opener {
    DataFile open(Upload upload, ReadOptions options, Scratch scratch) throws IOException;
  }

  record Opened(DataFile file, FirstRows firstRows, Scratch scratch) {}

  private record Key(Upload upload, ReadOptions options) {}

  private static final int MOST_FILES = 8;
  private static final Duration IDLE_LIFE = Duration.ofMinutes(10);

  private final Opener opener;
  private final Cache<Key, Slot> slots =
      Caffeine.newBuilder()
          .maximumSize(MOST_FILES)
          .expireAfterAccess(IDLE_LIFE)
          .executor(Runnable::run)
          .<Key, Slot>removalListener((_, slot, _) -> requireNonNull(slot).release())
          .build();

  OpenedUploads(Opener opener) {
    this.opener = opener;
  }

  <T> T read(Upload upload, ReadOptions options, Function<Opened, T> reader) throws IOException {
    var key = new Key(upload, options);
    Slot slot =
        slots.asMap().compute(key, (_, known) -> requireNonNullElseGet(known, Slot::new).held());
    try {
      return reader.apply(slot.opened(key));
    } finally {
      slot.release();
    }
  }

  void forget(UUID organizationId, UUID uploadId) {
    slots
        .asMap()
        .keySet()
        .removeIf(
            key ->
                key.upload().organizationId().equals(organizationId)
                    && key.upload().id().equals(uploadId));
  }

  void forgetIdle() {
    slots.cleanUp();
  }

  void forgetAll() {
    slots.invalidateAll();
  }

  /** The cache holds it, and so does each reader. The last to let go deletes the copy. */
  private final class Slot {
    private final AtomicInteger holders = new AtomicInteger(1);
    private @Nullable Opened opened;

    Slot held() {
      holders.incrementAndGet();
      return this;
    }

    /** Requests that come together wait for the one that reads the file. */
    synchronized Opened opened(Key key) throws IOException {
      if (opened == null) {
        var scratch = Scratch.create();
        try {
          opened =
              new Opened(
                  opener.open(key.upload(), key.options(), scratch), new FirstRows(), scratch);
        } catch (IOException | RuntimeException e) {
          scratch.close();
          throw e;
        }
      }
      return opened;
    }

    void release() {
      if (holders.decrementAndGet() == 0) {
        delete();
      }
    }

    private synchronized void delete() {
      try {
        if (opened != null) {
          opened.scratch().close();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
