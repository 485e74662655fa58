package org.baseline.messaging.broker;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import org.baseline.platform.Rows;

/** The id that all instances on one database share, and that no other node has. */
@ApplicationScoped
class NodeIdentity {
  @PersistenceContext EntityManager entities;

  String id() {
    return Rows.values(entities, String.class, "select cast(id as text) from node_identity")
        .getFirst();
  }
}
