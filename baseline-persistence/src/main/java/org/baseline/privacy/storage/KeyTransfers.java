package org.baseline.privacy.storage;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Locks;
import org.baseline.platform.Sql;

@ApplicationScoped
class KeyTransfers {
  private static final String ONE = " from key_transfer where scope = ? and id = ?";

  @Inject Sql sql;
  @Inject Locks locks;

  /** The lock also holds if there is none yet. */
  Optional<KeyTransfer> lock(UUID scope, String id) {
    locks.acquire("key transfer " + scope + " " + id);
    return sql
        .list(
            "select *" + ONE,
            row ->
                new KeyTransfer(
                    scope,
                    id,
                    row.getObject("organization_id", UUID.class),
                    new Address(row.getString("source")),
                    Json.readList(row.getString("unfinished"), String.class),
                    Json.readList(row.getString("asked"), String.class),
                    Sql.instant(row, "advanced_at")),
            scope,
            id)
        .stream()
        .findFirst();
  }

  void put(KeyTransfer transfer) {
    remove(transfer);
    sql.update(
        """
        insert into key_transfer (scope, id, organization_id, source, unfinished, asked, advanced_at)
        values (?, ?, ?, ?, ?::json, ?::json, ?)
        """,
        transfer.scope(),
        transfer.id(),
        transfer.organizationId(),
        transfer.source(),
        Json.write(transfer.unfinished()),
        Json.write(transfer.asked()),
        transfer.advancedAt());
  }

  void remove(KeyTransfer transfer) {
    sql.update("delete" + ONE, transfer.scope(), transfer.id());
  }
}
