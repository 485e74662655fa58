package org.baseline.messaging;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.logging.Logger;
import org.baseline.messaging.envelope.Envelope;
import org.baseline.messaging.inbox.Allowance;
import org.baseline.messaging.inbox.Receipts;
import org.baseline.messaging.inbox.StoredChunks;
import org.baseline.messaging.outbox.OutgoingMessage;
import org.baseline.messaging.outbox.OutgoingMessages;
import org.baseline.messaging.outbox.Resends;
import org.baseline.messaging.outbox.SentMessages;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Transactions;

/** Keeps this context's tables from growing for ever. */
@ApplicationScoped
class Housekeeping {
  private static final Logger LOG = Logger.getLogger(Housekeeping.class.getName());
  private static final Duration WEEK = Duration.ofDays(7);
  private static final int BATCH = 32;

  @Inject Receipts receipts;
  @Inject StoredChunks chunks;
  @Inject OutgoingMessages outbox;
  @Inject SentMessages sent;
  @Inject DeadLetterRepository letters;
  @Inject DeadLetters deadLetters;
  @Inject Transactions transactions;
  @Inject Loops loops;
  @Inject Clock clock;

  private boolean replayed;

  void start(@Observes NodeStarted started) {
    loops.schedule("messaging housekeeping", Duration.ofMinutes(10), this::tidy);
  }

  private void tidy() {
    Instant now = clock.instant();
    transactions.inNewTransaction(
        () -> {
          // An envelope this old is refused by its date, even by an instance whose clock is slow.
          receipts.prune(now.minus(Envelope.LIFE).minus(Envelope.CLOCK_SKEW));
          sent.prune(now.minus(Resends.KEPT_FOR));
          chunks.prune(now.minus(Envelope.LIFE));
          letters.prune(Allowance.STRANGERS, now.minus(WEEK));
        });
    boolean more = true;
    while (more) {
      more = transactions.inNewTransaction(() -> giveUpOnSentBefore(now.minus(WEEK)));
    }
    if (!replayed) {
      replayed = true;
      transactions.inNewTransaction(deadLetters::replayThoseOfTheNode);
    }
  }

  private boolean giveUpOnSentBefore(Instant time) {
    List<OutgoingMessage> batch = outbox.claimSentBefore(time, BATCH);
    for (OutgoingMessage message : batch) {
      outbox.remove(message);
      letters.add(
          DeadLetter.outgoing(message, "the recipient's broker did not take it for a week"));
      LOG.warning(() -> message.type() + " was never sent and is dead letter " + message.id());
    }
    return batch.size() == BATCH;
  }
}
