package org.baseline.registry;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.baseline.chain.contracts.OrgRegistry;
import org.baseline.chain.contracts.RegistryEntry;
import org.baseline.messaging.Directory;
import org.baseline.messaging.Peer;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;

/** Tells the messaging layer who is who, from the on-chain registry and the rosters. */
@ApplicationScoped
class ChainDirectory implements Directory {
  private static final Duration FRESH_FOR = Duration.ofMinutes(1);

  private record Sighting(Peer peer, Instant at) {}

  private record Pair(UUID organizationId, Address other) {}

  @Inject Transactions transactions;
  @Inject OrgRegistry registry;
  @Inject WorkgroupRepository workgroups;
  @Inject JoinAttemptRepository attempts;
  @Inject Clock clock;

  private final Cache<Address, Sighting> seen = Caffeine.newBuilder().maximumSize(10_000).build();
  private final Cache<Pair, Pair> partners =
      Caffeine.newBuilder().expireAfterWrite(FRESH_FOR).build();

  @Override
  public Optional<Peer> find(Address address) {
    Sighting last = seen.getIfPresent(address);
    if (last != null && last.at().plus(FRESH_FOR).isAfter(clock.instant())) {
      return Optional.of(last.peer());
    }
    Optional<Peer> peer;
    try {
      peer = registry.lookUp(address).map(ChainDirectory::peer);
    } catch (RuntimeException outage) {
      // Counterparties can go on agreeing while the chain is out of reach.
      if (last == null) {
        throw outage;
      }
      peer = Optional.of(last.peer());
    }
    peer.ifPresent(found -> seen.put(address, new Sighting(found, clock.instant())));
    return peer;
  }

  /** Asked for every envelope. It only sets quotas, and handlers check membership afresh. */
  @Override
  public boolean isCounterparty(UUID organizationId, Address other) {
    var pair = new Pair(organizationId, other);
    if (partners.getIfPresent(pair) == null
        && transactions.inNewTransaction(() -> worksWith(organizationId, other))) {
      partners.put(pair, pair);
    }
    return partners.getIfPresent(pair) != null;
  }

  @Override
  public String nameOf(UUID organizationId, Address other) {
    return workgroups.all(organizationId).stream()
        .map(Workgroup::roster)
        .filter(roster -> roster.includes(other))
        .map(roster -> roster.nameOf(other))
        .findFirst()
        .orElse(other.hex());
  }

  private boolean worksWith(UUID organizationId, Address other) {
    return workgroups.all(organizationId).stream().anyMatch(group -> group.roster().includes(other))
        || !attempts.unanswered(organizationId, other).isEmpty();
  }

  private static Peer peer(RegistryEntry entry) {
    return new Peer(entry.address(), entry.endpoint(), entry.signing(), entry.encryption());
  }
}
