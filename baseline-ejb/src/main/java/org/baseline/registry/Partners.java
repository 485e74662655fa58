package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.messaging.broker.InboxLost;
import org.baseline.messaging.outbox.Resends;
import org.baseline.platform.Address;

/** Everybody from whom an organization of this node expects messages. */
@ApplicationScoped
@Transactional
class Partners {
  record Partner(UUID organizationId, Address address) {}

  @Inject WorkgroupRepository workgroups;
  @Inject JoinAttemptRepository attempts;
  @Inject Resends resends;

  /** The other members of its workgroups, and the founders whom it has asked to let it in. */
  List<Partner> all() {
    return Stream.concat(
            workgroups.ofAllOrganizations().stream()
                .flatMap(
                    group ->
                        group.counterparties().stream()
                            .map(member -> new Partner(group.organizationId(), member))),
            attempts.unansweredOfAllOrganizations().stream()
                .map(attempt -> new Partner(attempt.organizationId(), attempt.inviter())))
        .distinct()
        .toList();
  }

  void askToSendAgain(@Observes InboxLost lost) {
    all().forEach(partner -> resends.askFor(partner.organizationId(), partner.address()));
  }
}
