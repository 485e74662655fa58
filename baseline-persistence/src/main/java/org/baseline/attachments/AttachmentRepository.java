package org.baseline.attachments;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Sql;

/** Which attachments an organization has or wants, and who is sending or being sent them. */
@ApplicationScoped
class AttachmentRepository {
  private static final String COMPLETE =
      "select distinct on (sha256) origin, sha256, size from attachment"
          + " where complete and organization_id = ?";

  @Inject Sql sql;

  /** Adds it if it is new, and locks it. One that is kept stays so. */
  void name(Attachment file, boolean kept, Instant now) {
    sql.update(
        """
        insert into attachment as a (id, organization_id, origin, sha256, size, kept, named_at)
        values (?, ?, ?, ?, ?, ?, ?)
        on conflict (id) do update set kept = a.kept or excluded.kept, named_at = excluded.named_at
        """,
        file.id(),
        file.organizationId(),
        file.origin(),
        file.sha256(),
        file.size(),
        kept,
        now);
  }

  boolean isComplete(Attachment file) {
    return sql.number("select count(*) from attachment where id = ? and complete", file.id()) > 0;
  }

  /** From whichever origin. */
  Optional<Attachment> findComplete(UUID organizationId, String sha256) {
    return sql
        .list(
            COMPLETE + " and sha256 = ?", row -> read(organizationId, row), organizationId, sha256)
        .stream()
        .findFirst();
  }

  /** One for each hash. */
  List<Attachment> allComplete(UUID organizationId) {
    return sql.list(COMPLETE, row -> read(organizationId, row), organizationId);
  }

  Optional<Transfer> lock(Attachment file) {
    return sql
        .list(
            "select * from attachment where id = ? for no key update",
            AttachmentRepository::transfer,
            file.id())
        .stream()
        .findFirst();
  }

  void ask(Attachment file, Transfer.Asked asked) {
    sql.update(
        "update attachment set source = ?, instance_id = ?, execution_id = ?, advanced_at = ? where id = ?",
        asked.source(),
        asked.instanceId(),
        asked.executionId(),
        asked.advancedAt(),
        file.id());
  }

  void complete(Attachment file) {
    sql.update("update attachment set complete = true where id = ?", file.id());
  }

  void charge(Attachment file, Instant now) {
    sql.update("update attachment set charged_at = ? where id = ?", now, file.id());
  }

  /** The size of the origin's files that were charged after this time, or are still not kept. */
  long bytesCharged(UUID organizationId, Address origin, Instant since) {
    return sql.number(
        """
        select coalesce(sum(size), 0) from attachment
        where organization_id = ? and origin = ? and charged_at is not null
          and (charged_at > ? or not kept)
        """,
        organizationId,
        origin,
        since);
  }

  /** Counts one more sending of the part. Says false if it has been sent that often already. */
  boolean countSending(Attachment file, Address recipient, int part, int most, Instant now) {
    return sql.update(
            """
            insert into attachment_sending as s (attachment_id, recipient, part, times, first_at)
            values (?, ?, ?, 1, ?)
            on conflict (attachment_id, recipient, part) do update set times = s.times + 1
            where s.times < ?
            """,
            file.id(),
            recipient,
            part,
            now,
            most)
        == 1;
  }

  /** Across organizations. */
  void forgetSendings(Instant before) {
    sql.update("delete from attachment_sending where first_at < ?", before);
  }

  /** Across organizations: those that are not kept or claimed, and were last named before this. */
  void removeUnused(Instant before) {
    sql.update(
        """
        delete from attachment a where not kept and named_at < ?
          and not exists (select from execution_attachment where attachment_id = a.id)
        """,
        before);
  }

  private static Attachment read(UUID organizationId, ResultSet row) throws SQLException {
    return new Attachment(
        organizationId,
        new Address(row.getString("origin")),
        row.getString("sha256"),
        row.getLong("size"));
  }

  private static Transfer transfer(ResultSet row) throws SQLException {
    String source = row.getString("source");
    return new Transfer(
        row.getBoolean("complete"),
        !row.getBoolean("kept") && row.getObject("charged_at") == null,
        source == null
            ? null
            : new Transfer.Asked(
                new Address(source),
                row.getObject("instance_id", UUID.class),
                row.getObject("execution_id", UUID.class),
                Sql.instant(row, "advanced_at")));
  }
}
