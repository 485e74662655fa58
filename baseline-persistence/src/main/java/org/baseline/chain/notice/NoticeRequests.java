package org.baseline.chain.notice;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Sql;
import org.jspecify.annotations.Nullable;

/** The notices to send. None is ever closed, so whatever a reorg drops is due again. */
@ApplicationScoped
class NoticeRequests {
  @Inject Sql sql;

  void addUnlessThere(NoticeRequest request) {
    sql.update(
        """
        insert into chain_notice_requests
          (organization_id, shield, signers_digest, signers, signature, due_at)
        values (?, ?, ?, ?::text[], ?, ?) on conflict do nothing
        """,
        request.organizationId(),
        request.shield(),
        request.signersDigest(),
        Sql.column(request.signers(), Address::hex),
        request.signature(),
        Instant.now());
  }

  /** Those whose instance has no notice in its Shield, and none on its way from this node. */
  List<NoticeRequest> due(int limit) {
    return sql.list(
        """
        select * from chain_notice_requests r
        where due_at <= ?
          and not exists (select from chain_notices n
            where (n.shield, n.signers_digest) = (r.shield, r.signers_digest))
          and not exists (select from chain_transactions t
            join chain_notice_requests sent on sent.transaction_id = t.id
            where t.status = 'PENDING'
              and (sent.shield, sent.signers_digest) = (r.shield, r.signers_digest))
        order by due_at limit ?
        """,
        row ->
            new NoticeRequest(
                row.getObject("organization_id", UUID.class),
                new Address(row.getString("shield")),
                row.getString("signers_digest"),
                Arrays.stream((String[]) row.getArray("signers").getArray())
                    .map(Address::new)
                    .toList(),
                row.getString("signature"),
                row.getInt("tries")),
        Instant.now(),
        limit);
  }

  /**
   * Says false if it was tried again since it was read. The wait before another try doubles, from a
   * second up to about a minute.
   */
  boolean markTried(NoticeRequest seen, @Nullable UUID transactionId) {
    return sql.update(
            """
            update chain_notice_requests
            set transaction_id = coalesce(?::uuid, transaction_id), tries = tries + 1,
              due_at = ?::timestamptz + interval '1 second' * (1 << least(tries, 6))
            where (organization_id, shield, signers_digest, tries) = (?, ?, ?, ?)
            """,
            transactionId,
            Instant.now(),
            seen.organizationId(),
            seen.shield(),
            seen.signersDigest(),
            seen.tries())
        == 1;
  }
}
