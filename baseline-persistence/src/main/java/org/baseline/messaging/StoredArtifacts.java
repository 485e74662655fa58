package org.baseline.messaging;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Sql;
import org.jspecify.annotations.Nullable;

/** Each organization's artifacts, by the SHA-256 of their content. */
@ApplicationScoped
@Transactional
public class StoredArtifacts {
  private static final String BY_HASH = " from artifacts where organization_id = ? and hash = ?";

  @Inject Sql sql;

  public void add(UUID organizationId, String hash, @Nullable Address sender, byte[] sealedBody) {
    sql.update(
        """
        insert into artifacts (organization_id, hash, account, body)
        values (?, ?, ?, ?) on conflict do nothing
        """,
        organizationId,
        hash,
        sender,
        sealedBody);
  }

  Optional<byte[]> find(UUID organizationId, String hash) {
    return sql.list("select body" + BY_HASH, row -> row.getBytes(1), organizationId, hash).stream()
        .findFirst();
  }

  boolean has(UUID organizationId, String hash) {
    return sql.number("select count(*)" + BY_HASH, organizationId, hash) > 0;
  }
}
