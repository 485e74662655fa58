package org.baseline.messaging.broker;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Instant;
import org.baseline.platform.Sql;

/** The id that all instances on one database share, and that no other node has. */
@ApplicationScoped
@Transactional
class NodeIdentity {
  @Inject Sql sql;

  String id() {
    return sql.texts("select id from node_identity").getFirst();
  }

  /** Notes when the broker made the inbox, and says whether the node had an earlier one. */
  boolean replacesAnInbox(Instant createdAt) {
    String note = "update node_identity set inbox_created_at = ? where inbox_created_at ";
    sql.update(note + "is null", createdAt);
    return sql.update(note + "< ?", createdAt, createdAt) == 1;
  }
}
