package org.baseline.workflow.execution;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.UUID;

/** One organization's copy of an instance. */
public record InstanceKey(UUID organizationId, UUID instanceId) {
  static InstanceKey of(StoredInstance instance) {
    return new InstanceKey(instance.organizationId(), instance.id());
  }

  static InstanceKey in(ResultSet row) throws SQLException {
    return new InstanceKey(row.getObject(1, UUID.class), row.getObject(2, UUID.class));
  }
}
