package org.baseline.messaging.inbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import org.baseline.messaging.Directory;
import org.baseline.messaging.Failure;
import org.baseline.messaging.Handlers;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Opcode;
import org.baseline.messaging.Peer;
import org.baseline.messaging.envelope.BadEnvelope;
import org.baseline.messaging.envelope.Envelope;
import org.baseline.messaging.envelope.Envelopes;
import org.baseline.messaging.formats.FormatsInDoubt;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.nats.Verdict;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;
import org.baseline.vault.ProtocolKeys;

/**
 * Takes envelopes from the broker. One that is authentic is handled at once or, failing that, held
 * in the database as a job; either way the inbox moves on.
 */
@ApplicationScoped
class Inbox {
  private static final Logger LOG = Logger.getLogger(Inbox.class.getName());
  private static final Verdict LATER = new Verdict.Again(Duration.ofSeconds(5));

  @Inject ProtocolKeys keys;
  @Inject Instance<Directory> directory;
  @Inject Receipts receipts;
  @Inject Handlers handlers;
  @Inject HeldMessages held;
  @Inject Allowance allowance;
  @Inject PartnerFormats formats;
  @Inject Event<FormatsInDoubt> doubts;
  @Inject Transactions transactions;
  @Inject Clock clock;

  private final Map<Address, UUID> organizations = new ConcurrentHashMap<>();
  private final EnvelopeRetries retries = new EnvelopeRetries();

  Verdict take(Address recipient, byte[] wire, Instant storedAt) {
    try {
      UUID organizationId = organizations.computeIfAbsent(recipient, this::organizationAt);
      Envelopes.Unverified opened =
          Envelopes.open(wire, recipient, keys.of(organizationId).encryption(), clock.instant());
      Optional<Peer> sender = directory.get().find(opened.claimedSender());
      if (sender.isEmpty()) {
        if (directory.get().isCounterparty(organizationId, opened.claimedSender())) {
          // A partner had an entry when it joined, so a reorg took it and it will be back.
          throw new NotYet(opened.claimedSender() + " is missing from the registry");
        }
        // Its registration may be in a block that we have not seen.
        return retries.spend(wire, opened.claimedSender() + " is not in the registry");
      }
      Envelope envelope = opened.verify(sender.get().signing());
      boolean stranger = !directory.get().isCounterparty(organizationId, envelope.sender());
      if (stranger && !allowance.listensTo(organizationId, envelope.sender())) {
        return retries.spend(wire, envelope.sender() + " is a stranger and has sent too much");
      }
      checkFormats(organizationId, envelope);
      // The broker's clock may be ahead of ours.
      Instant arrivedAt = Collections.min(List.of(storedAt, clock.instant()));
      return new Arrival(organizationId, envelope, stranger, arrivedAt).accept(wire);
    } catch (BadEnvelope e) {
      LOG.warning(() -> "refused an envelope for " + recipient + ": " + e.getMessage());
      return Verdict.DONE;
    } catch (RuntimeException e) {
      LOG.warning(() -> "an envelope for " + recipient + " stays on the broker for now: " + e);
      return LATER;
    }
  }

  /** One who joins is new to us, and one who sends more than it knew has been upgraded. */
  private void checkFormats(UUID organizationId, Envelope envelope) {
    int since = handlers.protocolOf(envelope.name());
    if (envelope.name().opcode() == Opcode.JOIN
        || (since > 1 && since > formats.protocolOf(organizationId, envelope.sender()))) {
      doubts.fire(new FormatsInDoubt(organizationId, envelope.sender()));
    }
  }

  private UUID organizationAt(Address recipient) {
    return keys.organizationAt(recipient)
        .orElseThrow(() -> new BadEnvelope("this node does not host that organization"));
  }

  /** An authentic envelope on its way in. */
  private final class Arrival {
    private final UUID organizationId;
    private final Envelope envelope;
    private final boolean stranger;
    private final Instant arrivedAt;

    Arrival(UUID organizationId, Envelope envelope, boolean stranger, Instant arrivedAt) {
      this.organizationId = organizationId;
      this.envelope = envelope;
      this.stranger = stranger;
      this.arrivedAt = arrivedAt;
    }

    Verdict accept(byte[] wire) {
      try {
        once(
            () ->
                handlers.handle(
                    organizationId,
                    envelope.sender(),
                    envelope.name(),
                    envelope.body(),
                    arrivedAt));
        return Verdict.DONE;
      } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError failure) {
        return hold(wire, Failure.of(failure));
      }
    }

    private Verdict hold(byte[] wire, Failure failure) {
      Address sender = envelope.sender();
      String account = stranger ? Allowance.STRANGERS : sender.hex();
      if (allowance.hasRoom(organizationId, account, envelope.body().length)) {
        var message =
            HeldMessage.of(organizationId, sender, envelope.name(), envelope.body(), arrivedAt);
        once(() -> held.hold(message, account));
        return Verdict.DONE;
      }
      String reason = "there is no room to hold its " + envelope.name() + " from " + sender;
      if (failure instanceof Failure.Refused) {
        throw new BadEnvelope(reason);
      }
      if (stranger) {
        return retries.spend(wire, reason);
      }
      throw new NotYet(reason);
    }

    private void once(Runnable work) {
      transactions.inNewTransaction(
          () -> {
            if (receipts.record(
                organizationId, envelope.sender(), envelope.id(), envelope.sentAt(), stranger)) {
              work.run();
            } else {
              LOG.info(
                  () -> "ignored a repeated " + envelope.name() + " from " + envelope.sender());
            }
          });
    }
  }
}
