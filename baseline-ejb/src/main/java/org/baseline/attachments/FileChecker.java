package org.baseline.attachments;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Logger;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.platform.Sha256;
import org.baseline.platform.Transactions;

/** Holds a file to its hash, once all its pieces have come. */
@ApplicationScoped
class FileChecker implements JobHandler<FileChecker.Check> {
  private static final Logger LOG = Logger.getLogger(FileChecker.class.getName());

  @JobType(name = "check-file")
  record Check(Attachment file) implements Job {
    @Override
    public UUID organizationId() {
      return file.organizationId();
    }
  }

  @Inject AttachmentRepository repository;
  @Inject PieceRepository pieces;
  @Inject Event<FileChecked> outcomes;
  @Inject Transactions transactions;

  /** Observers lock instances, and whoever has such a lock may be waiting for the file's. */
  @Override
  public void handle(Check job) {
    Attachment file = job.file();
    transactions
        .inNewTransaction(() -> repository.lock(file).flatMap(transfer -> check(file, transfer)))
        .ifPresent(outcomes::fire);
  }

  private Optional<FileChecked> check(Attachment file, Transfer transfer) {
    if (transfer.complete()) {
      return Optional.of(new FileChecked(file, true));
    }
    Transfer.Asked asked = transfer.asked();
    if (asked == null || pieces.count(file) < file.pieces()) {
      return Optional.empty();
    }
    if (hashOf(file).equals(file.sha256())) {
      repository.complete(file);
      return Optional.of(new FileChecked(file, true));
    }
    LOG.warning(() -> "refused a file from " + asked.source() + ": it does not match its hash");
    pieces.removeAll(file);
    // So that another source is asked next.
    repository.ask(file, asked.at(Instant.EPOCH));
    return Optional.of(new FileChecked(file, false))
        .filter(_ -> asked.source().equals(file.origin()));
  }

  private String hashOf(Attachment file) {
    MessageDigest digest = Sha256.digest();
    for (int part = 0; part < file.parts(); part++) {
      pieces.part(file, part).forEach(digest::update);
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
