package org.baseline.chain.sending;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Selection;

/** Every transaction that this node has signed. */
@ApplicationScoped
class ChainTransactions {
  @PersistenceContext EntityManager entities;

  ChainTransaction add(ChainTransaction transaction) {
    entities.persist(transaction);
    return transaction;
  }

  ChainTransaction get(UUID id) {
    return all().where("id", id).first().orElseThrow();
  }

  ChainTransaction lock(UUID id) {
    return all().where("id", id).locked(LockModeType.PESSIMISTIC_WRITE).first().orElseThrow();
  }

  long nextNonce(Address sender) {
    Long last =
        entities
            .createQuery(
                "select max(e.nonce) from ChainTransaction e where e.sender = :sender", Long.class)
            .setParameter("sender", sender)
            .getSingleResult();
    return last == null ? 0 : last + 1;
  }

  List<ChainTransaction> pendingSince(Instant moment) {
    return pending().matching("e.signedAt < ?", moment).list();
  }

  Optional<ChainTransaction> findPending(Address sender, String purpose) {
    return pending().where("sender", sender).where("purpose", purpose).first();
  }

  /** Those whose nonce the chain has used, but whose outcome has not been noted. */
  List<ChainTransaction> pendingBelow(Address sender, long nonce, int limit) {
    return pending()
        .where("sender", sender)
        .matching("e.nonce < ?", nonce)
        .orderBy("e.nonce")
        .list(limit);
  }

  /** Those whose nonce the chain has not used, whatever was noted about them before. */
  List<ChainTransaction> from(Address sender, long nonce, int limit) {
    return all()
        .where("sender", sender)
        .matching("e.nonce >= ?", nonce)
        .orderBy("e.nonce")
        .list(limit);
  }

  void reopenFrom(Address sender, long nonce) {
    from(sender, nonce, Integer.MAX_VALUE).stream()
        .filter(transaction -> !transaction.isPending())
        .forEach(undone -> undone.offered(null));
  }

  private Selection<ChainTransaction> pending() {
    return all().where("status", ChainTransaction.Status.PENDING);
  }

  private Selection<ChainTransaction> all() {
    return new Selection<>(entities, ChainTransaction.class);
  }
}
