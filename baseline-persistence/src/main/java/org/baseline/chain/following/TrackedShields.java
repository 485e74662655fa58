package org.baseline.chain.following;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Selection;

/** The Shields that the node copies, and for whom. */
@ApplicationScoped
public class TrackedShields {
  @PersistenceContext EntityManager entities;

  /** Once a workflow needs the Shield, it stays needed. */
  public void watch(UUID organizationId, Address shield, boolean forWorkflow) {
    entities
        .createNativeQuery(
            """
            insert into chain_shields (id, address) values (gen_random_uuid(), ?1)
            on conflict do nothing\
            """)
        .setParameter(1, shield.hex())
        .executeUpdate();
    entities
        .createNativeQuery(
            """
            insert into chain_watches as w (id, shield, organization_id, for_workflow)
            values (gen_random_uuid(), ?1, ?2, ?3)
            on conflict (shield, organization_id) do update set for_workflow = true
            where excluded.for_workflow and not w.for_workflow\
            """)
        .setParameter(1, shield.hex())
        .setParameter(2, organizationId.toString())
        .setParameter(3, forWorkflow)
        .executeUpdate();
  }

  Optional<ShieldWatch> findWatch(UUID organizationId, Address shield) {
    return watches().where("organizationId", organizationId).where("shield", shield).first();
  }

  List<ShieldWatch> watchesOf(UUID organizationId) {
    return watches().where("organizationId", organizationId).orderBy("e.shield").list();
  }

  void remove(ShieldWatch watch) {
    entities.remove(watch);
    entities.flush();
  }

  boolean isWatched(Address shield) {
    return watches().where("shield", shield).count() > 0;
  }

  boolean servesAWorkflow(Address shield) {
    return watches().where("shield", shield).where("forWorkflow", true).count() > 0;
  }

  Optional<TrackedShield> find(Address shield) {
    return shields().where("address", shield).first();
  }

  List<TrackedShield> all() {
    return shields().list();
  }

  /** Those that someone watches and that are not resting after a fault. */
  List<TrackedShield> toFollow() {
    return shields()
        .matching("exists (select w.id from ShieldWatch w where w.shield = e.address)")
        .matching("e.retryAt is null or e.retryAt <= ?", Instant.now())
        .list();
  }

  private Selection<TrackedShield> shields() {
    return new Selection<>(entities, TrackedShield.class);
  }

  private Selection<ShieldWatch> watches() {
    return new Selection<>(entities, ShieldWatch.class);
  }
}
