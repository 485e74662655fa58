package org.baseline.certificate.statement;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Sql;
import org.jspecify.annotations.Nullable;

/** A question keeps its key, which is large, only for as long as it is open. */
@ApplicationScoped
@Transactional
class QuestionRepository {
  private static final String SELECT =
      "select id, instance_id, challenge, asked, status, answer, created_at, decided_by, decided_at"
          + " from question where ";
  private static final String ONE = "organization_id = ? and id = ?";
  private static final String FILTERED =
      "organization_id = ? and instance_id = coalesce(?::uuid, instance_id)"
          + " and status = coalesce(?::text, status)";

  @Inject Sql sql;

  Optional<Question> find(UUID organizationId, UUID id) {
    return sql.list(SELECT + ONE, QuestionRepository::read, organizationId, id).stream()
        .findFirst();
  }

  /** Oldest first. */
  Page<Question> page(
      UUID organizationId,
      @Nullable UUID instanceId,
      Question.@Nullable Status status,
      PageRequest page) {
    String wanted = status == null ? null : status.name();
    return new Page<>(
        sql.list(
            SELECT + FILTERED + " order by created_at, id limit ? offset ?",
            QuestionRepository::read,
            organizationId,
            instanceId,
            wanted,
            page.size(),
            page.offset()),
        sql.number(
            "select count(*) from question where " + FILTERED, organizationId, instanceId, wanted));
  }

  long countOpen(UUID organizationId) {
    return sql.number(
        "select count(*) from question where organization_id = ? and status = 'OPEN'",
        organizationId);
  }

  /** Empty once it is decided. */
  Optional<byte[]> provingKey(UUID organizationId, UUID id) {
    return sql
        .list(
            "select proving_key from question where status = 'OPEN' and " + ONE,
            row -> row.getBytes(1),
            organizationId,
            id)
        .stream()
        .findFirst();
  }

  /** False if it is there already. */
  boolean add(
      UUID organizationId, UUID id, UUID instanceId, String challenge, String asked, byte[] key) {
    return sql.update(
            """
            insert into question
              (organization_id, id, instance_id, challenge, asked, proving_key, status, created_at)
            values (?, ?, ?, ?, ?::json, ?, 'OPEN', now()) on conflict do nothing
            """,
            organizationId,
            id,
            instanceId,
            challenge,
            asked,
            key)
        == 1;
  }

  /** With no answer it is refused. False unless it was open. */
  boolean decide(UUID organizationId, UUID id, @Nullable UUID admin, @Nullable String answer) {
    return sql.update(
            "update question set status = ?, answer = ?::json, proving_key = null,"
                + " decided_by = ?::uuid, decided_at = now() where status = 'OPEN' and "
                + ONE,
            (answer == null ? Question.Status.REFUSED : Question.Status.ANSWERED).name(),
            answer,
            admin,
            organizationId,
            id)
        == 1;
  }

  private static Question read(ResultSet row) throws SQLException {
    Question.Status status = Question.Status.valueOf(row.getString("status"));
    return new Question(
        row.getObject("id", UUID.class),
        row.getObject("instance_id", UUID.class),
        row.getString("challenge"),
        row.getString("asked"),
        status,
        row.getString("answer"),
        Sql.instant(row, "created_at"),
        row.getObject("decided_by", UUID.class),
        status == Question.Status.OPEN ? null : Sql.instant(row, "decided_at"));
  }
}
