package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.baseline.chain.contracts.OrgRegistry;
import org.baseline.chain.contracts.RegistryEntry;
import org.baseline.chain.following.Reorganized;
import org.baseline.messaging.formats.Formats;
import org.baseline.messaging.formats.FormatsInDoubt;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.platform.Address;
import org.baseline.platform.Loop;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;

/** Reads from the partners' registry entries which formats their nodes know. */
@ApplicationScoped
class FormatWatcher {
  private static final Logger LOG = Logger.getLogger(FormatWatcher.class.getName());
  private static final Duration INTERVAL = Duration.ofSeconds(30);

  @Inject OrgRegistry registry;
  @Inject PartnerFormats formats;
  @Inject Partners partners;
  @Inject Transactions transactions;
  @Inject Loops loops;
  @Inject Event<FormatsChanged> changes;

  private volatile @Nullable Loop watch;

  void start(@Observes NodeStarted started) {
    watch = loops.start("reading partners' formats", INTERVAL, this::readAll);
  }

  void meetNewcomers(@Observes MembersChanged change) {
    Loop running = watch;
    if (running != null) {
      transactions.afterCommit(running::wake);
    }
  }

  void readAgain(@Observes FormatsInDoubt doubt) {
    try {
      read(doubt.organizationId(), doubt.partner());
    } catch (RuntimeException e) {
      // Messages pass while the chain is out of reach, and the loop reports an outage.
      LOG.log(Level.FINE, "cannot read the formats of " + doubt.partner(), e);
    }
  }

  void afterReorg(@Observes Reorganized reorg) {
    formats.forgetRevisions();
  }

  private void readAll() {
    partners.all().forEach(partner -> read(partner.organizationId(), partner.address()));
  }

  void read(UUID organizationId, Address partner) {
    Formats noted = formats.of(organizationId, partner);
    if (stated(partner).filter(current -> !current.equals(noted)).isPresent()) {
      // The revision first, so that an old statement never gets a newer one's number.
      long revision = registry.revision(partner);
      stated(partner)
          .ifPresent(current -> formats.learn(organizationId, partner, revision, current));
      changes.fire(new FormatsChanged(organizationId, partner));
    }
  }

  private Optional<Formats> stated(Address partner) {
    try {
      return registry.lookUp(partner).map(RegistryEntry::formats);
    } catch (Refusal unusableEntry) {
      return Optional.empty();
    }
  }
}
