package org.baseline.messaging.broker;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Rows;

/** The logins with which our organizations publish at their partners' brokers. */
@ApplicationScoped
class StoredGuestLogins {
  @PersistenceContext EntityManager entities;

  void put(UUID organizationId, Address peer, byte[] sealedBody) {
    Rows.query(
            entities,
            """
            insert into guest_logins (organization_id, peer, body) values (?1, ?2, ?3)
            on conflict (organization_id, peer) do update set body = excluded.body
            """,
            organizationId,
            peer,
            sealedBody)
        .executeUpdate();
  }

  Optional<byte[]> find(UUID organizationId, Address peer) {
    return Rows.values(
            entities,
            byte[].class,
            "select body from guest_logins where organization_id = ?1 and peer = ?2",
            organizationId,
            peer)
        .stream()
        .findFirst();
  }
}
