package org.baseline.operations;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Sql;

/** The stored audit logs. Nothing here changes or removes an entry. */
@ApplicationScoped
class AuditEntries {
  private static final String OF_OWNER =
      "select * from audit_log where owner_id = ? order by position";

  @Inject Sql sql;

  void add(UUID ownerId, AuditEntry entry) {
    AuditEntry.Act act = entry.act();
    sql.update(
        "insert into audit_log values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        ownerId,
        entry.position(),
        act.at(),
        act.userId(),
        act.credentialId(),
        act.method(),
        act.path(),
        act.status(),
        act.createdId(),
        act.requestId(),
        entry.version(),
        entry.hash());
  }

  Optional<AuditEntry> last(UUID ownerId) {
    return sql.list(OF_OWNER + " desc limit 1", AuditEntries::read, ownerId).stream().findFirst();
  }

  /** The newest first. */
  Page<AuditEntry> page(UUID ownerId, PageRequest page) {
    return new Page<>(
        sql.list(
            OF_OWNER + " desc limit ? offset ?",
            AuditEntries::read,
            ownerId,
            page.size(),
            page.offset()),
        sql.number("select count(*) from audit_log where owner_id = ?", ownerId));
  }

  /** The oldest first. */
  void forEach(UUID ownerId, Consumer<AuditEntry> reader) {
    sql.inBatches(OF_OWNER, AuditEntries::read, batch -> batch.forEach(reader), ownerId);
  }

  private static AuditEntry read(ResultSet row) throws SQLException {
    var act =
        new AuditEntry.Act(
            Sql.instant(row, "at"),
            row.getObject("user_id", UUID.class),
            row.getObject("credential_id", UUID.class),
            row.getString("method"),
            row.getString("path"),
            row.getInt("status"),
            row.getString("created_id"),
            row.getString("request_id"));
    return new AuditEntry(
        row.getLong("position"), act, row.getInt("version"), row.getString("hash"));
  }
}
