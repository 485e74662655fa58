package org.baseline.chain.rpc;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;

/** The id of the chain that this database's transactions and leaves belong to. */
@ApplicationScoped
class ChainIdentity {
  @PersistenceContext EntityManager entities;

  Optional<Long> find() {
    List<?> rows =
        entities.createNativeQuery("select chain_id from chain_identity").getResultList();
    return rows.stream().map(Long.class::cast).findFirst();
  }

  /** Notes the id unless one is noted already, and returns the one that holds. */
  long settle(long chainId) {
    entities
        .createNativeQuery(
            "insert into chain_identity (chain_id) values (?1) on conflict do nothing")
        .setParameter(1, chainId)
        .executeUpdate();
    return find().orElseThrow();
  }
}
