package org.baseline.claims.attestation;

import java.util.List;
import java.util.stream.IntStream;
import org.baseline.chain.following.MerkleTree;
import org.baseline.chain.following.PathNode;
import org.baseline.claims.attestation.Anchoring.InclusionProof;
import org.baseline.claims.encoding.Hashes;

/**
 * The Merkle tree over the ids of objects that share an anchor, by the rules of a Shield's tree.
 */
public final class Batch {
  private static final int HEIGHT = 10;
  public static final int CAPACITY = 1 << HEIGHT;

  private final MerkleTree tree;

  public Batch(List<String> voIds) {
    tree = MerkleTree.of(HEIGHT, voIds);
  }

  public InclusionProof proof(int index) {
    List<String> path = tree.path(index).stream().map(PathNode::hash).toList();
    return new InclusionProof(path.getLast(), index, path.subList(0, HEIGHT));
  }

  public static boolean proves(InclusionProof proof, String voId) {
    List<String> siblings = proof.siblings();
    if (siblings.size() != HEIGHT
        || !siblings.stream().allMatch(Hashes::isHash)
        || proof.leafIndex() < 0
        || proof.leafIndex() >= CAPACITY) {
      return false;
    }
    List<PathNode> path =
        IntStream.range(0, HEIGHT)
            .mapToObj(
                level ->
                    new PathNode(
                        MerkleTree.siblingOf(proof.leafIndex(), level, HEIGHT),
                        siblings.get(level)))
            .toList();
    return MerkleTree.rootOf(voId, path).equals(proof.root());
  }
}
