package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sql;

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
      boolean stands,
      List<Address> proposers) {}

  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  /** The oldest instance first. */
  List<Use> usesOf(UUID organizationId, String businessId) {
    // An earlier record of this transaction may have brought the id.
    entities.flush();
    return sql.list(
        """
        select i.id, i.workflow_id, i.signers, used.stands, used.proposers
        from (select instance_id, json_agg(distinct proposer) as proposers,
                     bool_or(agreed_at is not null or phase not in ('REJECTED', 'FAILED')) as stands
              from execution where organization_id = ? and business_id = ? and phase <> 'WITHDRAWN'
              group by instance_id) used
        join instance i on i.organization_id = ? and i.id = used.instance_id
        order by i.created_at, i.id
        """,
        row ->
            new Use(
                row.getObject("id", UUID.class),
                row.getObject("workflow_id", UUID.class),
                Json.tree(row.getString("signers")).findValuesAsString("party").stream()
                    .map(Address::new)
                    .toList(),
                row.getBoolean("stands"),
                Json.readList(row.getString("proposers"), Address.class)),
        organizationId,
        businessId,
        organizationId);
  }
}
