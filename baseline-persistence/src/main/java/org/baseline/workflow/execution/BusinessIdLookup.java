package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sql;
import org.baseline.workflow.protocol.state.Casting;
import org.jspecify.annotations.Nullable;

/** Finds the instances in which a record's id has been used. */
@ApplicationScoped
class BusinessIdLookup {
  /**
   * How one instance knows the id.
   *
   * @param stands whether an execution with it is open or agreed
   * @param proposers of the executions with it
   */
  record Use(
      UUID instanceId,
      UUID workflowId,
      List<Address> parties,
      @Nullable Casting casting,
      boolean stands,
      List<Address> proposers) {}

  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  /** The oldest instance first. */
  List<Use> usesOf(UUID organizationId, String businessId) {
    return usesWith("business_id", organizationId, businessId);
  }

  /** The same for a value of a workflow's key. */
  List<Use> usesOfKey(UUID organizationId, String instanceKey) {
    return usesWith("instance_key", organizationId, instanceKey);
  }

  private List<Use> usesWith(String column, UUID organizationId, String value) {
    // An earlier record of this transaction may have brought the id.
    entities.flush();
    return sql.list(
        """
        select i.id, i.workflow_id, i.signers, i.casting, used.stands, used.proposers
        from (select instance_id, json_agg(distinct proposer) as proposers,
                     bool_or(agreed_at is not null or phase not in ('REJECTED', 'FAILED')) as stands
              from execution where organization_id = ? and %s = ? and phase <> 'WITHDRAWN'
              group by instance_id) used
        join instance i on i.organization_id = ? and i.id = used.instance_id
        order by i.created_at, i.id
        """
            .formatted(column),
        row ->
            new Use(
                row.getObject("id", UUID.class),
                row.getObject("workflow_id", UUID.class),
                Json.tree(row.getString("signers")).findValuesAsString("party").stream()
                    .map(Address::new)
                    .toList(),
                Optional.ofNullable(row.getString("casting"))
                    .map(text -> Json.read(text, Casting.class))
                    .orElse(null),
                row.getBoolean("stands"),
                Json.readList(row.getString("proposers"), Address.class)),
        organizationId,
        value,
        organizationId);
  }
}
