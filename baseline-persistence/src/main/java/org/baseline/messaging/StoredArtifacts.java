package org.baseline.messaging;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Rows;
import org.jspecify.annotations.Nullable;

/** Each organization's artifacts, by the SHA-256 of their content. */
@ApplicationScoped
public class StoredArtifacts {
  private static final String BY_HASH = " from artifacts where organization_id = ?1 and hash = ?2";

  @PersistenceContext EntityManager entities;

  public void add(UUID organizationId, String hash, @Nullable Address sender, byte[] sealedBody) {
    Rows.query(
            entities,
            """
            insert into artifacts (organization_id, hash, account, body)
            values (?1, ?2, nullif(?3, ''), ?4) on conflict do nothing
            """,
            organizationId,
            hash,
            sender == null ? "" : sender,
            sealedBody)
        .executeUpdate();
  }

  Optional<byte[]> find(UUID organizationId, String hash) {
    return Rows.values(entities, byte[].class, "select body" + BY_HASH, organizationId, hash)
        .stream()
        .findFirst();
  }

  boolean has(UUID organizationId, String hash) {
    return Rows.number(entities, "select count(*)" + BY_HASH, organizationId, hash) > 0;
  }
}
