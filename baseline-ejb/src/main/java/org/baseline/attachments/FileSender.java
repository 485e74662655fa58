package org.baseline.attachments;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.logging.Logger;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Transactions;

/** Sends a partner a part of a file. The caller has made sure that the partner may have it. */
@ApplicationScoped
public class FileSender {
  private static final Logger LOG = Logger.getLogger(FileSender.class.getName());

  /**
   * A request is small and its answer large. The count is for each part, since the requests that
   * pile up while this node is down all ask for the same one, and must not use up the others.
   */
  static final int MOST_IN_A_DAY = 5;

  @Inject AttachmentRepository repository;
  @Inject PieceRepository pieces;
  @Inject Outbox outbox;
  @Inject Transactions transactions;
  @Inject Loops loops;
  @Inject Clock clock;

  void start(@Observes NodeStarted started) {
    loops.schedule("file sending counts", Duration.ofMinutes(10), this::forgetYesterday);
  }

  void forgetYesterday() {
    transactions.inNewTransaction(
        () -> repository.forgetSendings(clock.instant().minus(Duration.ofDays(1))));
  }

  /** Sends nothing of a file that is not all here. */
  @Transactional
  public void send(Attachment file, Address recipient, int part) {
    if (part < 0 || part >= file.parts() || !repository.isComplete(file)) {
      return;
    }
    if (!repository.countSending(file, recipient, part, MOST_IN_A_DAY, clock.instant())) {
      LOG.warning(() -> recipient + " has asked too often today for attachment " + file.id());
      return;
    }
    int position = part * Attachment.PIECES_PER_PART;
    for (byte[] data : pieces.part(file, part)) {
      var piece = new FilePiece(file.origin(), file.sha256(), file.size(), position++, data);
      outbox.send(file.organizationId(), recipient, piece);
    }
  }
}
