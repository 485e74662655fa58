package org.baseline.messaging.formats;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Sql;

/** The partners' statements of their formats, kept so that no decision has to ask the chain. */
@ApplicationScoped
@Transactional
class StoredFormats {
  @Inject Sql sql;

  /** Does nothing if a later revision of the partner's entry is stored. */
  void put(UUID organizationId, Address partner, long revision, String formats) {
    sql.update(
        """
        insert into partner_formats as known values (?, ?, ?, ?)
        on conflict (organization_id, partner) do update
        set revision = excluded.revision, formats = excluded.formats
        where known.revision <= excluded.revision
        """,
        organizationId,
        partner,
        revision,
        formats);
  }

  Optional<String> find(UUID organizationId, Address partner) {
    return sql
        .texts(
            "select formats from partner_formats where organization_id = ? and partner = ?",
            organizationId,
            partner)
        .stream()
        .findFirst();
  }

  void forgetRevisions() {
    sql.update("update partner_formats set revision = 0");
  }
}
