package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Selection;
import org.baseline.platform.Sql;

/** The records that systems have yet to take. */
@ApplicationScoped
class DeliveryRepository extends OwnedRepository<PendingDelivery> {
  @Inject Sql sql;

  DeliveryRepository() {
    super(PendingDelivery.class, "delivery");
  }

  Optional<PendingDelivery> firstIn(PendingDelivery.Line line) {
    return in(line).orderBy("e.turn").first();
  }

  Optional<PendingDelivery> lastIn(PendingDelivery.Line line) {
    return in(line).orderBy("e.turn desc").first();
  }

  void removeAllFor(SystemOfRecord system) {
    sql.update(
        "delete from deliveries where organization_id = ? and system_id = ?",
        system.organizationId(),
        system.id());
  }

  private Selection<PendingDelivery> in(PendingDelivery.Line line) {
    return of(line.organizationId())
        .where("systemId", line.systemId())
        .where("instanceId", line.instanceId());
  }
}
