package org.baseline.messaging.inbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Sql;

/** The chunks of transfers that are still under way. */
@ApplicationScoped
public class StoredChunks {
  private static final String OF_TRANSFER =
      " from chunks where organization_id = ? and account = ? and transfer = ?";

  @Inject Sql sql;

  void add(
      UUID organizationId,
      Address sender,
      UUID transfer,
      int position,
      byte[] sealedBody,
      Instant arrivedAt) {
    sql.update(
        """
        insert into chunks (organization_id, account, transfer, position, body, created_at)
        values (?, ?, ?, ?, ?, ?) on conflict do nothing
        """,
        organizationId,
        sender,
        transfer,
        position,
        sealedBody,
        arrivedAt);
  }

  long count(UUID organizationId, Address sender, UUID transfer) {
    return sql.number("select count(*)" + OF_TRANSFER, organizationId, sender, transfer);
  }

  Instant lastArrival(UUID organizationId, Address sender, UUID transfer) {
    return sql.list(
            "select max(created_at)" + OF_TRANSFER,
            row -> row.getTimestamp(1).toInstant(),
            organizationId,
            sender,
            transfer)
        .getFirst();
  }

  /** Removes the transfer's chunks and hands them over in order. */
  List<byte[]> take(UUID organizationId, Address sender, UUID transfer) {
    return sql.list(
        "with taken as (delete"
            + OF_TRANSFER
            + " returning position, body)"
            + " select body from taken order by position",
        row -> row.getBytes(1),
        organizationId,
        sender,
        transfer);
  }

  void discard(UUID organizationId, Address sender, UUID transfer) {
    sql.update("delete" + OF_TRANSFER, organizationId, sender, transfer);
  }

  public void prune(Instant before) {
    sql.update("delete from chunks where created_at < ?", before);
  }
}
