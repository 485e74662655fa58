package org.baseline.messaging.broker;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Sql;

/** The logins with which our organizations publish at their partners' brokers. */
@ApplicationScoped
@Transactional
class StoredGuestLogins {
  @Inject Sql sql;

  void put(UUID organizationId, Address peer, byte[] sealedBody) {
    sql.update(
        """
        insert into guest_logins (organization_id, peer, body) values (?, ?, ?)
        on conflict (organization_id, peer) do update set body = excluded.body
        """,
        organizationId,
        peer,
        sealedBody);
  }

  Optional<byte[]> find(UUID organizationId, Address peer) {
    return sql
        .list(
            "select body from guest_logins where organization_id = ? and peer = ?",
            row -> row.getBytes(1),
            organizationId,
            peer)
        .stream()
        .findFirst();
  }
}
