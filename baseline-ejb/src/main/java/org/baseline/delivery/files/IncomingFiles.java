package org.baseline.delivery.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baseline.delivery.connector.ConnectedSystem;
import org.baseline.delivery.connector.Round;
import org.baseline.messaging.Failure;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/**
 * One round of taking the files that were dropped into {@code send}, oldest first. A file is
 * claimed by a rename, submitted together with a mark, and then moved on. After a crash at any
 * point the claimed file is still there, and the mark tells whether it was submitted.
 *
 * @param settling how long a file must have stood still
 */
record IncomingFiles(
    FileStore store, ConnectedSystem system, Round round, Taker taker, Duration settling) {
  /** What makes records of a file. */
  interface Taker {
    int mostBytes();

    /** Whether the content ends before its syntax says that it should. */
    boolean isCutShort(byte[] content);

    /** Submits all of it or none, in one transaction with {@code first}, unless that says false. */
    void submit(Claim claim, byte[] content, BooleanSupplier first);
  }

  /** A file that the node has made its own. */
  record Claim(String id, String name) {
    private static final Pattern FORM = Pattern.compile("in_([0-9a-f-]{36})_(.+)", Pattern.DOTALL);

    static Optional<Claim> of(FileStore.Entry entry) {
      Matcher parts = FORM.matcher(entry.name());
      return parts.matches()
          ? Optional.of(new Claim(parts.group(1), parts.group(2)))
          : Optional.empty();
    }

    String file() {
      return "in_" + id + "_" + name;
    }

    /** Where its taker may leave what there is to say about it. */
    String markOfNotes() {
      return MARKS + id + "/notes";
    }
  }

  /** How long a writer may stall in the middle of a file. */
  static final Duration PATIENCE = Duration.ofMinutes(10);

  static final int MOST_FAULTS = 10;

  private static final Logger LOG = Logger.getLogger(IncomingFiles.class.getName());
  private static final String MARKS = "file/1/";
  private static final Comparator<FileStore.Entry> OLDEST_FIRST =
      Comparator.comparing(FileStore.Entry::modified).thenComparing(FileStore.Entry::name);

  void collect(Sightings sightings, Instant now) throws IOException {
    Layout.make(store, system.id());
    if (!finishClaims()) {
      return;
    }
    List<FileStore.Entry> dropped =
        store.list(Layout.SEND).stream()
            .filter(entry -> !FileNames.isTemporary(entry.name()))
            .sorted(OLDEST_FIRST)
            .toList();
    sightings.look(dropped, now);
    for (FileStore.Entry entry : dropped) {
      Duration still = sightings.stillFor(entry, now);
      if (still.compareTo(sightings.isCutShort(entry) ? PATIENCE : settling) >= 0
          && !(round.hasTime() && take(entry, sightings))) {
        return;
      }
    }
  }

  /** Takes up what an earlier round left. False if this round is to end. */
  private boolean finishClaims() throws IOException {
    var stale = new HashSet<>(system.marks().startingWith(MARKS).keySet());
    for (FileStore.Entry entry : store.list(work()).stream().sorted(OLDEST_FIRST).toList()) {
      Optional<Claim> claim = Claim.of(entry);
      if (claim.isPresent()
          && !(round.hasTime() && finish(claim.get(), entry, contentOf(work(), entry)))) {
        return false;
      }
    }
    stale.forEach(system.marks()::remove);
    return true;
  }

  /** False if this round is to end. */
  private boolean take(FileStore.Entry entry, Sightings sightings) throws IOException {
    var claim = new Claim(UUID.randomUUID().toString(), FileNames.kept(entry.name()));
    byte[] content;
    try {
      content = contentOf(Layout.SEND, entry);
      if (isReadable(entry) && !sightings.isCutShort(entry) && taker.isCutShort(content)) {
        sightings.noteCutShort(entry);
        return true;
      }
      if (store.find(Layout.SEND, entry.name()).filter(entry::hasStateOf).isEmpty()) {
        return true;
      }
      store.move(Layout.SEND, entry.name(), work(), claim.file());
    } catch (IOException e) {
      // This look fails too if the fault is the connection's, and not the file's.
      if (store.find(Layout.SEND, entry.name()).isPresent()) {
        round.failed("the file " + claim.name() + " cannot be taken: " + e.getMessage());
      }
      return true;
    }
    sightings.forget(entry);
    // One that was replaced just before the rename is read by the next round.
    return store.find(work(), claim.file()).filter(entry::hasStateOf).isPresent()
        && finish(claim, entry, content);
  }

  /** False after a failure that may pass. Later files then wait too, as they may build on this. */
  private boolean finish(Claim claim, FileStore.Entry entry, byte[] content) throws IOException {
    String taken = MARKS + claim.id() + "/taken";
    String faults = MARKS + claim.id() + "/faults";
    String refusal = null;
    try {
      requireReadable(entry);
      taker.submit(claim, content, () -> system.marks().add(taken, claim.name()));
    } catch (RuntimeException | StackOverflowError thrown) {
      Failure failure = Failure.of(thrown);
      if (!isForGood(thrown, failure, faults)) {
        round.failed("the file " + claim.name() + " waits: " + failure.reason());
        return false;
      }
      refusal = failure.reason();
    }
    if (refusal == null || system.marks().get(taken).isPresent()) {
      String name = freeName(Layout.SENT, claim);
      Optional<String> notes = system.marks().get(claim.markOfNotes());
      if (notes.isPresent()) {
        store.write(Layout.SENT, name + ".notes.txt", (notes.get() + "\n").getBytes(UTF_8));
      }
      store.move(work(), claim.file(), Layout.SENT, name);
    } else {
      String name = freeName(Layout.REFUSED, claim);
      store.write(Layout.REFUSED, name + ".reason.txt", (refusal + "\n").getBytes(UTF_8));
      store.move(work(), claim.file(), Layout.REFUSED, name);
      round.failed("the file " + claim.name() + " was refused: " + refusal);
    }
    system.marks().remove(taken);
    return true;
  }

  /** Faults are counted in the database, so none counts while that is down. */
  private boolean isForGood(Throwable thrown, Failure failure, String faults) {
    if (failure instanceof Failure.Unexpected) {
      LOG.log(Level.WARNING, "a file of " + system + " could not be submitted", thrown);
      int count = system.marks().get(faults).map(Integer::parseInt).orElse(0) + 1;
      system.marks().put(faults, Integer.toString(count));
      return count >= MOST_FAULTS;
    }
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .anyMatch(
            cause ->
                cause instanceof Refusal no
                    && no.code().isAskersFault()
                    && no.code() != ErrorCode.TOO_MANY_REQUESTS);
  }

  private byte[] contentOf(String folder, FileStore.Entry entry) throws IOException {
    return isReadable(entry) ? store.read(folder, entry.name(), taker.mostBytes()) : new byte[0];
  }

  private boolean isReadable(FileStore.Entry entry) {
    return entry.isPlain() && entry.size() <= taker.mostBytes();
  }

  private void requireReadable(FileStore.Entry entry) {
    if (!entry.isPlain()) {
      throw new Refusal(ErrorCode.INVALID, "it is a link or a special file; drop the file itself");
    }
    if (!isReadable(entry)) {
      throw new Refusal(ErrorCode.TOO_LARGE, "it is larger than " + taker.mostBytes() + " bytes");
    }
  }

  private String freeName(String folder, Claim claim) throws IOException {
    return store.find(folder, claim.name()).isEmpty()
        ? claim.name()
        : FileNames.marked(claim.name(), claim.id());
  }

  private String work() {
    return Layout.workOf(system.id());
  }
}
