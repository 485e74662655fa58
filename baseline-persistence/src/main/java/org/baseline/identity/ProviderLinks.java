package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Sql;

/** Which user each of a provider's subjects is. */
@ApplicationScoped
class ProviderLinks {
  @Inject Sql sql;

  Optional<UUID> userOf(String issuer, String subject) {
    return sql
        .list(
            "select user_id from provider_links where issuer = ? and subject = ?",
            row -> row.getObject(1, UUID.class),
            issuer,
            subject)
        .stream()
        .findFirst();
  }

  /** Says false if the user is another subject already. */
  boolean add(String issuer, String subject, UUID userId) {
    return sql.update(
            "insert into provider_links values (?, ?, ?) on conflict do nothing",
            issuer,
            subject,
            userId)
        == 1;
  }
}
