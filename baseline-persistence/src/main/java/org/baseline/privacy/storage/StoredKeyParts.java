package org.baseline.privacy.storage;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Sql;
import org.jspecify.annotations.Nullable;

/** The parts of keys, by the SHA-256 of their content. */
@ApplicationScoped
@Transactional
class StoredKeyParts {
  @Inject Sql sql;

  void add(UUID scope, String hash, UUID organizationId, @Nullable Address account, byte[] sealed) {
    sql.update(
        """
        insert into key_part (hash, scope, organization_id, account, body)
        values (?, ?, ?, ?, ?) on conflict do nothing
        """,
        hash,
        scope,
        organizationId,
        account,
        sealed);
  }

  /** In any scope: for a hash that the caller knows to be in its own. */
  Optional<byte[]> find(String hash) {
    return sql
        .list("select body from key_part where hash = ? limit 1", row -> row.getBytes(1), hash)
        .stream()
        .findFirst();
  }

  /** Those of the hashes that the scope has nothing for, in their order. */
  List<String> missing(UUID scope, List<String> hashes) {
    return sql.texts(
        """
        select wanted.hash from unnest(?::text[]) with ordinality as wanted (hash, place)
        where not exists (select from key_part p where p.scope = ? and p.hash = wanted.hash)
        order by place
        """,
        Sql.column(hashes, hash -> hash),
        scope);
  }

  void discharge(UUID scope, List<String> hashes) {
    sql.update(
        "update key_part set account = null where scope = ? and hash = any (?::text[]) and account is not null",
        scope,
        Sql.column(hashes, hash -> hash));
  }
}
