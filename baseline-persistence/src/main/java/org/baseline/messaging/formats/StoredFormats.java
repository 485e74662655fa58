package org.baseline.messaging.formats;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Rows;

/** The partners' statements of their formats, kept so that no decision has to ask the chain. */
@ApplicationScoped
class StoredFormats {
  @PersistenceContext EntityManager entities;

  /** Does nothing if a later revision of the partner's entry is stored. */
  void put(UUID organizationId, Address partner, long revision, String formats) {
    Rows.query(
            entities,
            """
            insert into partner_formats as known values (?1, ?2, ?3, ?4)
            on conflict (organization_id, partner) do update
            set revision = excluded.revision, formats = excluded.formats
            where known.revision <= excluded.revision
            """,
            organizationId,
            partner,
            revision,
            formats)
        .executeUpdate();
  }

  Optional<String> find(UUID organizationId, Address partner) {
    return Rows.values(
            entities,
            String.class,
            "select formats from partner_formats where organization_id = ?1 and partner = ?2",
            organizationId,
            partner)
        .stream()
        .findFirst();
  }

  void forgetRevisions() {
    Rows.query(entities, "update partner_formats set revision = 0").executeUpdate();
  }
}
