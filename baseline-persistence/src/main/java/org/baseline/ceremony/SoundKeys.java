package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import org.baseline.platform.Sql;

/** What this node has found true of keys, which holds for all of its organizations. */
@ApplicationScoped
@Transactional
class SoundKeys {
  @Inject Sql sql;

  boolean include(String digest) {
    return sql.number("select count(*) from sound_keys where digest = ?", digest) > 0;
  }

  void add(String digest) {
    sql.update("insert into sound_keys (digest) values (?) on conflict do nothing", digest);
  }
}
