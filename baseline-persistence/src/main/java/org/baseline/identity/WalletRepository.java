package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Selection;
import org.baseline.platform.Sql;

@ApplicationScoped
class WalletRepository {
  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  Wallet add(Wallet wallet) {
    entities.persist(wallet);
    return wallet;
  }

  void remove(Wallet wallet) {
    entities.remove(wallet);
  }

  Optional<Wallet> find(Address address) {
    return Optional.ofNullable(entities.find(Wallet.class, address.hex()));
  }

  List<Wallet> of(UUID userId) {
    return new Selection<>(entities, Wallet.class)
        .where("userId", userId)
        .orderBy("e.linkedAt")
        .list();
  }

  /** Anyone may ask for a challenge, so each new one clears away those that have expired. */
  void addChallenge(String messageHash, Address address, Instant expiresAt) {
    sql.update("delete from wallet_challenges where expires_at < ?", Instant.now());
    sql.update(
        "insert into wallet_challenges (message_hash, address, expires_at) values (?, ?, ?)",
        messageHash,
        address,
        expiresAt);
  }

  /** Uses the challenge up, and says whether it was open to this address. */
  boolean spendChallenge(String messageHash, Address address) {
    return sql.update(
            "delete from wallet_challenges where message_hash = ? and address = ? and expires_at > ?",
            messageHash,
            address,
            Instant.now())
        == 1;
  }
}
