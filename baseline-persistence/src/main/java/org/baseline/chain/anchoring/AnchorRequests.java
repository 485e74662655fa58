package org.baseline.chain.anchoring;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.chain.sending.ChainTransaction;
import org.baseline.platform.Address;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Selection;
import org.baseline.platform.Sql;

/** The queue of steps to anchor. All organizations of a node share transactions, and so a queue. */
@ApplicationScoped
public class AnchorRequests extends OwnedRepository<AnchorRequest> {
  @Inject Sql sql;

  AnchorRequests() {
    super(AnchorRequest.class, "anchor request");
  }

  /** Oldest first, those whose leaf is missing and whose instance has nothing on its way. */
  List<AnchorRequest> due(int limit) {
    return new Selection<>(entities, AnchorRequest.class)
        .where("status", AnchorRequest.Status.OPEN)
        .matching("e.dueAt <= ?", Instant.now())
        .matching(
            """
            not exists (select l.id from Leaf l
              where l.shield = e.shield and l.commitment = e.lastCommitment
              and (l.signersDigest is null or l.signersDigest = e.signersDigest))\
            """)
        .matching(
            """
            not exists (select t.id from AnchorRequest r, ChainTransaction t
              where r.shield = e.shield and r.signersDigest = e.signersDigest
              and t.id = r.transactionId and t.status = ?)\
            """,
            ChainTransaction.Status.PENDING)
        .orderBy("e.createdAt")
        .list(limit);
  }

  /** Whether the steps before these were submitted with them, and are still on their way. */
  boolean hasOpenPartBefore(AnchorRequest request, String firstPrevious) {
    return of(request.organizationId())
            .where("shield", request.shield())
            .where("lastCommitment", firstPrevious)
            .where("reference", request.reference())
            .where("status", AnchorRequest.Status.OPEN)
            .count()
        > 0;
  }

  public void closeThoseThatAreFinal() {
    entities.flush();
    entities
        .createNativeQuery(
            """
            update chain_anchor_requests r set status = 'FINAL'
            where status = 'OPEN' and exists (select from chain_leaves l
              where l.shield = r.shield and l.commitment = r.last_commitment and l.is_final
                and (l.signers_digest is null or l.signers_digest = r.signers_digest))\
            """)
        .executeUpdate();
  }

  /**
   * Says false if any was sent again since it was read. Each send costs gas, so the wait before
   * another one doubles, from a second up to 17 minutes.
   */
  boolean markSent(List<AnchorRequest> seen, UUID transactionId) {
    entities.flush();
    int marked =
        sql.update(
            """
            update chain_anchor_requests r
            set transaction_id = ?, blocked_since = null, sends = r.sends + 1,
              due_at = ?::timestamptz + interval '1 second' * (1 << least(r.sends, 10))
            from unnest(?::uuid[], ?::uuid[], ?::int[]) seen (organization_id, id, sends)
            where (r.organization_id, r.id, r.sends) = (seen.organization_id, seen.id, seen.sends)
            """,
            transactionId,
            Instant.now(),
            Sql.column(seen, AnchorRequest::organizationId),
            Sql.column(seen, AnchorRequest::id),
            Sql.column(seen, AnchorRequest::sends));
    return marked == seen.size();
  }

  /** For a reorg deeper than the configured depth, or a chain that lost its last blocks. */
  public void reopenThoseAfter(Address shield, long block) {
    entities
        .createNativeQuery(
            """
            update chain_anchor_requests r set status = 'OPEN' from chain_leaves l
            where l.shield = ?1 and l.block_number > ?2
              and r.shield = l.shield and r.last_commitment = l.commitment and r.status = 'FINAL'\
            """)
        .setParameter(1, shield.hex())
        .setParameter(2, block)
        .executeUpdate();
  }
}
