package org.baseline.chain.notice;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.baseline.platform.Address;
import org.baseline.platform.Sql;

/** Which instances of the tracked Shields are under notice. Organizations share one copy. */
@ApplicationScoped
public class StoredNotices {
  @Inject Sql sql;

  public void add(Address shield, String signersDigest, long block) {
    sql.update(
        """
        insert into chain_notices (shield, signers_digest, block_number) values (?, ?, ?)
        on conflict do nothing
        """,
        shield,
        signersDigest,
        block);
  }

  /** Gives the signers' digests of those that it removed. */
  public List<String> removeAfter(Address shield, long block) {
    return sql.texts(
        "delete from chain_notices where shield = ? and block_number > ? returning signers_digest",
        shield,
        block);
  }

  boolean has(Address shield, String signersDigest) {
    return sql.number(
            "select count(*) from chain_notices where shield = ? and signers_digest = ?",
            shield,
            signersDigest)
        > 0;
  }
}
