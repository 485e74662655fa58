package org.baseline.chain.following;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;
import org.baseline.zk.field.Fr;

/** What this node has itself seen of each Shield that it tracks. It never calls the chain. */
@ApplicationScoped
@Transactional
public class Leaves {
  @Inject StoredLeaves stored;
  @Inject Transactions transactions;

  /** The leaf of a state of the instance that has these signers. */
  public Optional<Leaf> find(Address shield, Fr signersDigest, Fr state) {
    return readAheadIn(shield).getOrDefault(state.toHex(), List.of()).stream()
        .filter(leaf -> leaf.countsFor(signersDigest.toHex()))
        .findFirst()
        .or(() -> stored.find(shield, signersDigest.toHex(), state.toHex()));
  }

  /** Reads with one statement the leaves that the current transaction is about to ask for. */
  public void readAhead(Address shield, List<Fr> commitments) {
    Map<String, List<Leaf>> known = readAheadIn(shield);
    known.clear();
    known.putAll(
        stored.findAll(shield, commitments.stream().map(Fr::toHex).toList()).stream()
            .collect(Collectors.groupingBy(Leaf::commitment)));
  }

  private Map<String, List<Leaf>> readAheadIn(Address shield) {
    return transactions.remembered(List.of(Leaf.class, shield), HashMap::new);
  }

  /** 0x and 64 hexadecimal digits; all zeros while there is no leaf, as in the contract. */
  public String root(Address shield) {
    return stored.last(shield).map(Leaf::root).orElse(MerkleTree.EMPTY_ROOT);
  }

  public long count(Address shield) {
    return stored.last(shield).map(leaf -> leaf.index() + 1).orElse(0L);
  }

  /**
   * Paths for those of the states that a workflow's Shield has. They lead to the root of the block
   * that took the last of them, so no reorg of later blocks can undo it.
   */
  public Optional<Inclusions> inclusions(Address shield, Fr signersDigest, List<Fr> states) {
    List<Leaf> found =
        states.stream().flatMap(state -> find(shield, signersDigest, state).stream()).toList();
    return found.stream()
        .map(Leaf::blockNumber)
        .max(Long::compare)
        .flatMap(block -> stored.lastUpTo(shield, block))
        .map(
            last -> {
              MerkleTree tree = treeOf(shield, ShieldContract.HEIGHT, last.index() + 1);
              var paths = new HashMap<Fr, MerklePath>();
              for (Leaf leaf : found) {
                paths.put(Fr.fromHex(leaf.commitment()), MerklePath.in(tree, leaf.index()));
              }
              return new Inclusions(tree.root(), last.blockNumber(), paths);
            });
  }

  MerkleTree treeOf(TrackedShield shield) {
    return treeOf(shield.address(), shield.height(), count(shield.address()));
  }

  private MerkleTree treeOf(Address shield, int height, long count) {
    return new MerkleTree(
        height,
        count,
        index ->
            stored
                .at(shield, index)
                .orElseThrow(() -> new ChainUnavailable("a reorg is being rolled back"))
                .subtrees());
  }
}
