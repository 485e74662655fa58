package org.baseline.messaging.inbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Rows;

/** The chunks of transfers that are still under way. */
@ApplicationScoped
public class StoredChunks {
  private static final String OF_TRANSFER =
      " from chunks where organization_id = ?1 and account = ?2 and transfer = ?3";

  @PersistenceContext EntityManager entities;

  void add(UUID organizationId, Address sender, UUID transfer, int position, byte[] sealedBody) {
    Rows.query(
            entities,
            """
            insert into chunks (organization_id, account, transfer, position, body)
            values (?1, ?2, ?3, ?4, ?5) on conflict do nothing
            """,
            organizationId,
            sender,
            transfer,
            position,
            sealedBody)
        .executeUpdate();
  }

  long count(UUID organizationId, Address sender, UUID transfer) {
    return Rows.number(entities, "select count(*)" + OF_TRANSFER, organizationId, sender, transfer);
  }

  /** Removes the transfer's chunks and hands them over in order. */
  List<byte[]> take(UUID organizationId, Address sender, UUID transfer) {
    return Rows.values(
        entities,
        byte[].class,
        "with taken as (delete"
            + OF_TRANSFER
            + " returning position, body)"
            + " select body from taken order by position",
        organizationId,
        sender,
        transfer);
  }

  void discard(UUID organizationId, Address sender, UUID transfer) {
    Rows.query(entities, "delete" + OF_TRANSFER, organizationId, sender, transfer).executeUpdate();
  }

  public void prune(Instant before) {
    Rows.query(entities, "delete from chunks where created_at < ?1", before).executeUpdate();
  }
}
