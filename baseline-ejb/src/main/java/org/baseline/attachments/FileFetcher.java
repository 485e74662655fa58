package org.baseline.attachments;

import static org.baseline.attachments.Attachment.PIECES_PER_PART;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Logger;
import org.baseline.attachments.Transfer.Asked;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Setting;
import org.jspecify.annotations.Nullable;

/**
 * Gets a file from a partner, one part after another. It stores only pieces of the part that it has
 * asked for, and only from the partner that it asked.
 */
@ApplicationScoped
public class FileFetcher implements MessageHandler<FilePiece> {
  private static final Logger LOG = Logger.getLogger(FileFetcher.class.getName());
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  /** How long a file that is kept still counts, which bounds how fast a partner fills the disk. */
  private static final Duration CHARGED_FOR = Duration.ofDays(1);

  @Inject AttachmentRepository repository;
  @Inject PieceRepository pieces;
  @Inject Outbox outbox;
  @Inject Jobs jobs;
  @Inject Clock clock;

  /**
   * Begins or takes up the transfer of a file that is expected or kept, which ends in {@link
   * FileChecked}. Whoever waits for that calls this again now and then.
   *
   * @param sources those who should have it, at least one; they are tried in turn
   */
  @Transactional
  public void fetch(Attachment file, UUID instanceId, UUID executionId, List<Address> sources) {
    Transfer transfer = repository.lock(file).orElseThrow();
    if (transfer.complete()) {
      // It came after the caller had looked.
      jobs.submit(new FileChecker.Check(file));
      return;
    }
    if (transfer.mustBeCharged() && !charge(file)) {
      LOG.warning(() -> file.origin() + " has used up its quota for files, so one has to wait");
      return;
    }
    Asked before = transfer.asked();
    Address source = choose(sources, before);
    Instant advancedAt = clock.instant();
    if (before != null && before.source().equals(source)) {
      advancedAt = before.advancedAt();
    } else {
      // A wrong hash must have one sender to blame.
      pieces.removeAll(file);
    }
    goOn(file, new Asked(source, instanceId, executionId, advancedAt), pieces.count(file));
  }

  /** Says nothing of a piece that it does not want, since an answer would tell what is here. */
  @Override
  public void handle(Received<FilePiece> received) {
    FilePiece piece = received.message();
    var file =
        new Attachment(received.organizationId(), piece.origin(), piece.sha256(), piece.size());
    Optional<Asked> asked =
        repository
            .lock(file)
            .filter(transfer -> !transfer.complete())
            .map(Transfer::asked)
            .filter(it -> it.source().equals(received.sender()));
    if (asked.isEmpty() || !file.hasPiece(piece.position(), piece.data().length)) {
      return;
    }
    int stored = pieces.count(file);
    if (piece.position() / PIECES_PER_PART == stored / PIECES_PER_PART
        && pieces.add(file, piece.position(), piece.data())
        && ((stored + 1) % PIECES_PER_PART == 0 || stored + 1 == file.pieces())) {
      goOn(file, asked.get().at(clock.instant()), stored + 1);
    }
  }

  private void goOn(Attachment file, Asked asked, int stored) {
    repository.ask(file, asked);
    if (stored == file.pieces()) {
      jobs.submit(new FileChecker.Check(file));
    } else {
      int part = stored / PIECES_PER_PART;
      outbox.send(
          file.organizationId(),
          asked.source(),
          new FileRequest(
              asked.instanceId(), asked.executionId(), file.sha256(), file.size(), part));
    }
  }

  private Address choose(List<Address> sources, @Nullable Asked before) {
    int last = before == null ? -1 : sources.indexOf(before.source());
    boolean answers = before != null && before.advancedAt().plus(PATIENCE).isAfter(clock.instant());
    return sources.get(last >= 0 && answers ? last : (last + 1) % sources.size());
  }

  /** Files have an account of their own, so they never keep a partner's messages out. */
  private boolean charge(Attachment file) {
    Instant now = clock.instant();
    long charged =
        repository.bytesCharged(file.organizationId(), file.origin(), now.minus(CHARGED_FOR));
    if (charged + file.size() > (long) Setting.MESSAGING_PEER_QUOTA_MIB.positive() << 20) {
      return false;
    }
    repository.charge(file, now);
    return true;
  }
}
