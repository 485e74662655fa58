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
}
