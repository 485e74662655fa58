package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Rows;
import org.baseline.platform.Selection;

/** The records that systems have yet to take. */
@ApplicationScoped
class DeliveryRepository extends OwnedRepository<PendingDelivery> {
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
    Rows.query(
            entities,
            "delete from deliveries where organization_id = ?1 and system_id = ?2",
            system.organizationId(),
            system.id())
        .executeUpdate();
  }

  private Selection<PendingDelivery> in(PendingDelivery.Line line) {
    return of(line.organizationId())
        .where("systemId", line.systemId())
        .where("instanceId", line.instanceId());
  }
}
