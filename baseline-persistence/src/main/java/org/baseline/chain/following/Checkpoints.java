package org.baseline.chain.following;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Optional;
import org.baseline.chain.rpc.BlockId;
import org.baseline.platform.Selection;

/** The follower's cursor, and the trail behind it. */
@ApplicationScoped
class Checkpoints {
  private static final int TRAIL = 1024;
  private static final int SHORTEN_EVERY = 64;

  @PersistenceContext EntityManager entities;

  Optional<BlockId> cursor() {
    return newestBelow(Long.MAX_VALUE);
  }

  Optional<BlockId> newestBelow(long number) {
    return new Selection<>(entities, Checkpoint.class)
        .matching("e.blockNumber < ?", number)
        .orderBy("e.blockNumber desc")
        .first()
        .map(Checkpoint::block);
  }

  void advanceTo(BlockId block) {
    entities.persist(new Checkpoint(block));
  }

  /** For a cursor that has just moved from the one block to the other. */
  void shortenTrail(long from, long to) {
    if (from / SHORTEN_EVERY != to / SHORTEN_EVERY) {
      entities
          .createQuery("delete from Checkpoint e where e.blockNumber < :oldest")
          .setParameter("oldest", to - TRAIL)
          .executeUpdate();
    }
  }

  void removeAfter(long number) {
    entities
        .createQuery("delete from Checkpoint e where e.blockNumber > :number")
        .setParameter("number", number)
        .executeUpdate();
  }
}
