package org.baseline.chain;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;

/** What this node has itself seen of each Shield that it tracks. It never calls the chain. */
@ApplicationScoped
@Transactional
public class Leaves {
  @Inject StoredLeaves stored;

  public Optional<Leaf> find(Address shield, Fr commitment) {
    return stored.find(shield, commitment.toHex());
  }

  /** 0x and 64 hexadecimal digits; all zeros while there is no leaf, as in the contract. */
  public String root(Address shield) {
    return stored.last(shield).map(Leaf::root).orElse(MerkleTree.EMPTY_ROOT);
  }

  public long count(Address shield) {
    return stored.last(shield).map(leaf -> leaf.index() + 1).orElse(0L);
  }

  MerkleTree treeOf(TrackedShield shield) {
    return new MerkleTree(
        shield.height(),
        count(shield.address()),
        index ->
            stored
                .at(shield.address(), index)
                .orElseThrow(() -> new ChainUnavailable("a reorg is being rolled back"))
                .subtrees());
  }
}
