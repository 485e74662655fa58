package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Rows;

/** The records that systems have yet to take. */
@ApplicationScoped
class DeliveryRepository extends OwnedRepository<PendingDelivery> {
  DeliveryRepository() {
    super(PendingDelivery.class, "delivery");
  }

  Optional<PendingDelivery> firstIn(PendingDelivery.Line line) {
    return of(line.organizationId())
        .where("systemId", line.systemId())
        .where("instanceId", line.instanceId())
        .orderBy("e.position")
        .first();
  }

  void removeAllFor(SystemOfRecord system) {
    Rows.query(
            entities,
            "delete from deliveries where organization_id = ?1 and system_id = ?2",
            system.organizationId(),
            system.id())
        .executeUpdate();
  }
}
