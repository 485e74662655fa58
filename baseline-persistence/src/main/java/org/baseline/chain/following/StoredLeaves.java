package org.baseline.chain.following;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
import org.baseline.chain.rpc.BlockId;
import org.baseline.platform.Address;
import org.baseline.platform.Selection;

/** The leaves of all tracked Shields. They are public, so organizations share one copy. */
@ApplicationScoped
public class StoredLeaves {
  @PersistenceContext EntityManager entities;

  void add(Leaf leaf) {
    entities.persist(leaf);
  }

  /** Leaves out those that the Shield says are another instance's. */
  public Optional<Leaf> find(Address shield, String signersDigest, String commitment) {
    return of(shield)
        .where("commitment", commitment)
        .matching("e.signersDigest is null or e.signersDigest = ?", signersDigest)
        .first();
  }

  List<Leaf> findAll(Address shield, List<String> commitments) {
    return of(shield).matching("e.commitment in ?", commitments).list();
  }

  Optional<Leaf> at(Address shield, long index) {
    return of(shield).where("leafIndex", index).first();
  }

  List<Leaf> from(Address shield, long index, int limit) {
    return of(shield).matching("e.leafIndex >= ?", index).orderBy("e.leafIndex").list(limit);
  }

  Optional<Leaf> last(Address shield) {
    return of(shield).orderBy("e.leafIndex desc").first();
  }

  Optional<Leaf> lastUpTo(Address shield, long block) {
    return of(shield).matching("e.blockNumber <= ?", block).orderBy("e.leafIndex desc").first();
  }

  Optional<Leaf> lastFinal(Address shield) {
    return of(shield).where("confirmed", true).orderBy("e.leafIndex desc").first();
  }

  List<Leaf> notFinal() {
    return all().matching("e.confirmed = false").list();
  }

  void makeFinalUpTo(long block) {
    entities
        .createQuery(
            "update Leaf e set e.confirmed = true where e.confirmed = false and e.blockNumber <= :block")
        .setParameter("block", block)
        .executeUpdate();
  }

  Optional<BlockId> newestBlockBelow(long block) {
    return all()
        .matching("e.blockNumber < ?", block)
        .orderBy("e.blockNumber desc")
        .first()
        .map(Leaf::block);
  }

  List<Leaf> after(Address shield, long block) {
    return of(shield).matching("e.blockNumber > ?", block).list();
  }

  void removeAfter(Address shield, long block) {
    entities
        .createQuery("delete from Leaf e where e.shield = :shield and e.blockNumber > :block")
        .setParameter("shield", shield)
        .setParameter("block", block)
        .executeUpdate();
  }

  private Selection<Leaf> of(Address shield) {
    return all().where("shield", shield);
  }

  private Selection<Leaf> all() {
    return new Selection<>(entities, Leaf.class);
  }
}
