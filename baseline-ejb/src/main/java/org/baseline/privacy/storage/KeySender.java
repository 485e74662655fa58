package org.baseline.privacy.storage;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;

/** Sends a member the parts of its workgroup's keys that it asks for. */
@ApplicationScoped
class KeySender implements MessageHandler<KeyPartRequest> {
  /** A request is small and its answer large. */
  static final int MOST_IN_AN_HOUR = 5;

  /** The requests that piled up while this node was down come together, and are all alike. */
  private static final Duration PAUSE = KeyFetcher.PATIENCE.dividedBy(2);

  private record Sending(UUID organizationId, Address recipient, String hash) {}

  private record Tally(int count, Instant last) {}

  @Inject KeyFiles files;
  @Inject Workgroups workgroups;
  @Inject Outbox outbox;
  @Inject Clock clock;

  private final Cache<Sending, Tally> sent =
      Caffeine.newBuilder().maximumSize(100_000).expireAfterWrite(Duration.ofHours(1)).build();

  @Override
  public void handle(Received<KeyPartRequest> received) {
    KeyPartRequest request = received.message();
    UUID organizationId = received.organizationId();
    Workgroup workgroup =
        workgroups.sharedWith(organizationId, request.workgroupId(), received.sender(), 0);
    if (request.hashes().size() > KeyPartRequest.MOST_PARTS
        || !KeyFiles.isHash(request.transfer())
        || !request.hashes().stream().allMatch(KeyFiles::isHash)) {
      throw Refusal.invalid("hashes", "a request for parts of keys is malformed");
    }
    for (String hash : request.hashes()) {
      if (admit(new Sending(organizationId, received.sender(), hash))) {
        files
            .findPart(workgroup, hash)
            .ifPresent(
                data ->
                    outbox.send(
                        organizationId,
                        received.sender(),
                        new KeyPart(workgroup.id(), request.transfer(), data)));
      }
    }
  }

  private synchronized boolean admit(Sending sending) {
    Instant now = clock.instant();
    Tally before = sent.getIfPresent(sending);
    if (before != null
        && (before.count() >= MOST_IN_AN_HOUR || before.last().plus(PAUSE).isAfter(now))) {
      return false;
    }
    sent.put(sending, new Tally(before == null ? 1 : before.count() + 1, now));
    return true;
  }
}
