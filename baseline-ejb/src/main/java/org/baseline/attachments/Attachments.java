package org.baseline.attachments;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Transactions;

/** The files that an organization holds because its records name them. */
@ApplicationScoped
public class Attachments {
  /** A proposal that gave way comes again, and its files need not. */
  private static final Duration UNUSED_FOR = Duration.ofDays(1);

  @Inject AttachmentRepository repository;
  @Inject ClaimantRepository claimants;
  @Inject PieceRepository pieces;
  @Inject UploadRepository uploads;
  @Inject Transactions transactions;
  @Inject Loops loops;
  @Inject Clock clock;

  void start(@Observes NodeStarted started) {
    loops.schedule("attachment expiry", Duration.ofMinutes(10), this::dropUnused);
  }

  void dropUnused() {
    transactions.inNewTransaction(() -> repository.removeUnused(clock.instant().minus(UNUSED_FOR)));
  }

  /**
   * Says which files an execution waits for, or needs until it is signed, in place of those before.
   * They have been expected or kept, and are not dropped meanwhile.
   */
  @Transactional
  public void claim(Claimant execution, List<Attachment> files) {
    claimants.release(execution);
    files.forEach(file -> claimants.add(execution, file));
  }

  @Transactional
  public List<Claimant> claimantsOf(Attachment file) {
    return claimants.of(file);
  }

  /** The executions of an instance that have claimed a file which is not here yet. */
  @Transactional
  public List<UUID> executionsWaitingIn(UUID organizationId, UUID instanceId) {
    return claimants.waitingIn(organizationId, instanceId);
  }

  @Transactional
  public boolean holds(Attachment file) {
    return repository.isComplete(file);
  }

  /** Of a file that the organization may name in a record: one that it uploaded, or was sent. */
  @Transactional
  public Optional<Long> sizeOf(UUID organizationId, String sha256) {
    return repository
        .findComplete(organizationId, sha256)
        .map(Attachment::size)
        .or(() -> uploads.findByDigest(organizationId, sha256).map(Upload::size));
  }

  /** A partner's proposal names the file. It may be dropped again unless it is kept. */
  @Transactional
  public void expect(Attachment file) {
    repository.name(file, false, clock.instant());
  }

  /** For good, whether or not it is here yet. */
  @Transactional
  public void keep(Attachment file) {
    repository.name(file, true, clock.instant());
  }

  /**
   * Keeps a file that the organization itself names, by copying it from wherever {@link #sizeOf}
   * found it. Says false if it is nowhere.
   */
  @Transactional
  public boolean keepOwn(Attachment file) {
    keep(file);
    if (repository.isComplete(file)) {
      return true;
    }
    Optional<Attachment> held =
        repository
            .findComplete(file.organizationId(), file.sha256())
            .filter(other -> other.size() == file.size());
    Optional<Upload> upload =
        uploads
            .findByDigest(file.organizationId(), file.sha256())
            .filter(other -> other.size() == file.size());
    if (held.isEmpty() && upload.isEmpty()) {
      return false;
    }
    // After a restore, a partner may have begun to send it back.
    pieces.removeAll(file);
    int copied =
        held.isPresent() ? pieces.copy(held.get(), file) : pieces.copy(upload.orElseThrow(), file);
    if (copied == file.pieces()) {
      repository.complete(file);
    }
    return copied == file.pieces();
  }

  /** Each file once, however many have sent it. */
  @Transactional
  public List<Attachment> all(UUID organizationId) {
    return repository.allComplete(organizationId);
  }

  /** For a file that is held. A slow reader holds no transaction. */
  public void write(Attachment file, OutputStream out) throws IOException {
    for (int i = 0; i < file.parts(); i++) {
      int part = i;
      List<byte[]> read = transactions.inNewTransaction(() -> pieces.part(file, part));
      if (read.isEmpty()) {
        throw new IOException("attachment " + file.id() + " was dropped while it was read");
      }
      for (byte[] piece : read) {
        out.write(piece);
      }
    }
  }
}
