package org.baseline.messaging.formats;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.messaging.Directory;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.envelope.MessageName;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;

/** What each partner's node knows. It never calls the chain, so it may be asked under a lock. */
@ApplicationScoped
public class PartnerFormats {
  private record Pair(UUID organizationId, Address partner) {}

  @Inject StoredFormats stored;
  @Inject Instance<Directory> directory;
  @Inject Transactions transactions;

  /** Every replica reads the registry for itself, and so keeps its own copy current. */
  private final Cache<Pair, Formats> known = Caffeine.newBuilder().maximumSize(10_000).build();

  public Formats of(UUID organizationId, Address partner) {
    var pair = new Pair(organizationId, partner);
    Formats formats = known.getIfPresent(pair);
    // Loaded outside the cache's lock: a thread that waits there may hold a database connection.
    return formats != null ? formats : known.asMap().merge(pair, load(pair), (first, _) -> first);
  }

  /** The newest protocol version that this node shares with the partner's. */
  public int protocolOf(UUID organizationId, Address partner) {
    return of(organizationId, partner).sharedProtocol();
  }

  /** Refuses, with the partner's name, unless its node knows this version. */
  public void require(UUID organizationId, Address partner, Format format, int version) {
    if (!of(organizationId, partner).knows(format, version)) {
      throw unknownTo(organizationId, partner, Json.nameOf(format) + " format " + version);
    }
  }

  /**
   * The same for a type of message. Those of version 1 always pass, so no statement lets a member
   * keep the founder from removing it.
   */
  public void require(UUID organizationId, Address partner, Class<? extends Message> type) {
    int since = type.getAnnotation(MessageType.class).since();
    if (since > 1 && since > protocolOf(organizationId, partner)) {
      throw unknownTo(
          organizationId,
          partner,
          "the message %s, of protocol version %d".formatted(MessageName.of(type), since));
    }
  }

  /** Takes note of a revision of the partner's registry entry, unless a later one is known. */
  public synchronized void learn(
      UUID organizationId, Address partner, long revision, Formats stated) {
    var pair = new Pair(organizationId, partner);
    known.put(
        pair,
        transactions.inNewTransaction(
            () -> {
              stored.put(organizationId, partner, revision, Json.write(stated.versions()));
              return load(pair);
            }));
  }

  /**
   * A reorg can take revisions back, so after one the next statement counts whatever its number.
   */
  @Transactional
  public void forgetRevisions() {
    stored.forgetRevisions();
  }

  private Formats load(Pair pair) {
    return stored
        .find(pair.organizationId(), pair.partner())
        .map(Json::tree)
        .map(Formats::read)
        .orElse(Formats.UNSTATED);
  }

  private Refusal unknownTo(UUID organizationId, Address partner, String what) {
    return Refusal.conflict(
        "the node of %s does not know %s"
            .formatted(directory.get().nameOf(organizationId, partner), what));
  }
}
