package org.baseline.chain.following;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.chain.rpc.BlockId;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.platform.Address;
import org.baseline.platform.Polling;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;

/** Answers an organization's questions about the trees that it tracks, from the node's copy. */
@ApplicationScoped
public class Trees {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  @Inject Tracking tracking;
  @Inject TrackedShields tracked;
  @Inject Checkpoints checkpoints;
  @Inject StoredLeaves stored;
  @Inject Leaves leaves;
  @Inject Transactions transactions;

  public String root(UUID organizationId, Address shield) {
    return read(organizationId, shield, _ -> leaves.root(shield));
  }

  public List<Leaf> leaves(UUID organizationId, Address shield, long from, int count) {
    return read(organizationId, shield, _ -> stored.from(shield, from, count));
  }

  /** The leaf's siblings from the bottom up, and then the root. */
  public List<PathNode> path(UUID organizationId, Address shield, long index) {
    return read(
        organizationId,
        shield,
        current -> {
          MerkleTree tree = leaves.treeOf(current);
          if (index >= tree.count()) {
            throw Refusal.invalid("leafIndex", "leafIndex must be below " + tree.count());
          }
          return tree.path(index);
        });
  }

  /**
   * Whether the path leads from the leaf to the current root, which must be any that is claimed.
   */
  public boolean verifies(
      UUID organizationId,
      Address shield,
      Optional<String> claimedRoot,
      String leaf,
      List<PathNode> path) {
    return read(
        organizationId,
        shield,
        current -> {
          String root = leaves.root(shield);
          int height = current.height();
          return path.size() == height + 1
              && claimedRoot.orElse(root).equals(root)
              && path.getLast().hash().equals(root)
              && MerkleTree.rootOf(leaf, path.subList(0, height)).equals(root)
              // The root does not depend on a leaf's first five bytes, but our copy has them.
              && stored
                  .at(shield, MerkleTree.leafBeside(path.getFirst(), height))
                  .filter(found -> found.commitment().equals(leaf))
                  .isPresent();
        });
  }

  /** A copy that is still being read would give an old root as if it were the current one. */
  private <T> T read(UUID organizationId, Address shield, Function<TrackedShield, T> question) {
    tracking.watchOf(organizationId, shield);
    return Polling.until(
            PATIENCE, () -> transactions.inNewTransaction(() -> caughtUp(shield).map(question)))
        .orElseThrow(
            () -> new ChainUnavailable("the node is still reading the leaves of " + shield));
  }

  private Optional<TrackedShield> caughtUp(Address address) {
    long cursor = checkpoints.cursor().map(BlockId::number).orElse(Long.MAX_VALUE);
    TrackedShield shield = tracked.find(address).orElseThrow();
    if (shield.fault().isPresent()) {
      throw new ChainUnavailable(
          "the Shield " + address + " cannot be followed: " + shield.fault().get());
    }
    return shield.scannedTo().filter(block -> block >= cursor).map(_ -> shield);
  }
}
