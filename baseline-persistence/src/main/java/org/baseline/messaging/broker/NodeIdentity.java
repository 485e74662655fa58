package org.baseline.messaging.broker;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import org.baseline.platform.Rows;

/** The id that all instances on one database share, and that no other node has. */
@ApplicationScoped
class NodeIdentity {
  @PersistenceContext EntityManager entities;

  String id() {
    return Rows.values(entities, String.class, "select cast(id as text) from node_identity")
        .getFirst();
  }

  /** Notes when the broker made the inbox, and says whether the node had an earlier one. */
  boolean replacesAnInbox(Instant createdAt) {
    String note = "update node_identity set inbox_created_at = ?1 where inbox_created_at ";
    Rows.query(entities, note + "is null", createdAt).executeUpdate();
    return Rows.query(entities, note + "< ?1", createdAt).executeUpdate() == 1;
  }
}
