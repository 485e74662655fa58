package org.baseline.chain.following;

import java.util.ArrayList;
import java.util.List;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.zk.field.Fr;

/**
 * The way from a leaf of a workflow's Shield to a root.
 *
 * @param siblings from the bottom up, each 0x and 64 hexadecimal digits
 */
public record MerklePath(long leafIndex, List<String> siblings) {
  public MerklePath {
    siblings = List.copyOf(siblings);
    if (leafIndex >>> ShieldContract.HEIGHT != 0
        || siblings.size() != ShieldContract.HEIGHT
        || !siblings.stream().allMatch(hash -> hash.matches("0x[0-9a-f]{64}"))) {
      throw new IllegalArgumentException(
          "a path has " + ShieldContract.HEIGHT + " hashes, and starts at a leaf");
    }
  }

  static MerklePath in(MerkleTree tree, long leafIndex) {
    List<PathNode> path = tree.path(leafIndex);
    return new MerklePath(
        leafIndex, path.subList(0, path.size() - 1).stream().map(PathNode::hash).toList());
  }

  public String rootOver(Fr leaf) {
    var nodes = new ArrayList<PathNode>();
    for (int level = 0; level < siblings.size(); level++) {
      long firstOfLevel = (1L << (siblings.size() - level)) - 1;
      nodes.add(new PathNode(firstOfLevel + ((leafIndex >> level) ^ 1), siblings.get(level)));
    }
    return MerkleTree.rootOf(leaf.toHex(), nodes);
  }
}
