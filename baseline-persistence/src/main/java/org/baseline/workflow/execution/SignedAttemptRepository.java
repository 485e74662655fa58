package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import org.baseline.platform.Sql;
import org.baseline.workflow.protocol.state.SignedAttempt;
import org.jspecify.annotations.Nullable;

/** All that each organization has signed. There is no way to change or remove a row. */
@ApplicationScoped
class SignedAttemptRepository {
  @Inject Sql sql;

  void add(StoredInstance instance, SignedAttempt attempt) {
    Map<String, @Nullable Object> columns = ExecutionColumns.of(instance, attempt);
    sql.update(
        ExecutionColumns.insertInto("signed_attempt", columns.keySet()),
        columns.values().toArray());
  }

  List<SignedAttempt> after(StoredInstance instance, int position) {
    return sql.list(
        """
        select * from signed_attempt where organization_id = ? and instance_id = ? and position > ?
        order by serial
        """,
        ExecutionColumns::readSigned,
        instance.organizationId(),
        instance.id(),
        position);
  }

  /**
   * Whether an attempt with the claim is agreed, or could still reach the chain in another
   * instance: its proposer may hold every signature, until a rival is final or the instance has
   * ended.
   */
  boolean isClaimed(StoredInstance asking, String claim) {
    return sql.number(
            """
            select count(*) from signed_attempt s
            join instance i on (i.organization_id, i.id) = (s.organization_id, s.instance_id)
            left join execution e on (e.organization_id, e.instance_id) = (i.organization_id, i.id)
              and e.position = s.position and e.agreed_at is not null
            where s.claims is not null and s.claims @> ?::text[] and s.organization_id = ?
              and (e.next_state = s.next_state
                   or (i.id <> ? and e.phase is distinct from 'FINAL'
                       and i.status not in ('COMPLETED', 'CANCELLED', 'TERMINATED')))
            """,
            new String[] {claim},
            asking.organizationId(),
            asking.id())
        > 0;
  }
}
