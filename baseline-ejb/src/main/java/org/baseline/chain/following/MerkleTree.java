package org.baseline.chain.following;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.baseline.chain.contracts.Abi;
import org.baseline.platform.Sha256;
import org.web3j.utils.Numeric;

/**
 * A Shield's tree, by the rules of MerkleTree.sol. Only full subtrees are stored, since they never
 * change: each with the leaf that completed it. The one unfinished node of each level is computed,
 * so a leaf, the root or a path takes O(height) reads and hashes.
 */
public final class MerkleTree {
  static final String EMPTY_ROOT = Numeric.toHexString(new byte[Abi.WORD]);
  private static final int CHILD_BYTES = 27;

  private final int height;
  private final LongFunction<byte[]> store;
  private final Map<Long, byte[]> subtreesByLeaf = new HashMap<>();
  private long count;

  /** The store gives what {@link #append} returned for the leaf with an index. */
  public MerkleTree(int height, long count, LongFunction<byte[]> store) {
    this.height = height;
    this.count = count;
    this.store = store;
  }

  /** A tree that is all in memory. */
  public static MerkleTree of(int height, List<String> leaves) {
    var tree =
        new MerkleTree(
            height,
            0,
            index -> {
              throw new IllegalStateException("leaf " + index + " was never appended");
            });
    leaves.forEach(tree::append);
    return tree;
  }

  public long count() {
    return count;
  }

  /** Returns the roots of the subtrees that the leaf completes, from the leaf itself upwards. */
  public byte[] append(String leaf) {
    if (count == 1L << height) {
      throw new IllegalArgumentException("its tree is full");
    }
    var subtrees = new ByteArrayOutputStream();
    byte[] node = Numeric.hexStringToByteArray(leaf);
    subtrees.writeBytes(node);
    for (int level = 0; isRightChild(count >> level); level++) {
      node = parent(node(level, (count >> level) - 1), node);
      subtrees.writeBytes(node);
    }
    subtreesByLeaf.put(count++, subtrees.toByteArray());
    return subtrees.toByteArray();
  }

  public String root() {
    return Numeric.toHexString(node(height, 0));
  }

  /** The leaf's siblings from the bottom up, and then the root. */
  public List<PathNode> path(long index) {
    var path = new ArrayList<PathNode>();
    for (int level = 0; level < height; level++) {
      long sibling = (index >> level) ^ 1;
      path.add(
          new PathNode(siblingOf(index, level, height), Numeric.toHexString(node(level, sibling))));
    }
    path.add(new PathNode(0, root()));
    return path;
  }

  /** The root that a leaf and its siblings lead to. Nodes with an even number are on the right. */
  public static String rootOf(String leaf, List<PathNode> siblings) {
    byte[] node = Numeric.hexStringToByteArray(leaf);
    for (PathNode sibling : siblings) {
      byte[] other = Numeric.hexStringToByteArray(sibling.hash());
      node = sibling.nodeIndex() % 2 == 0 ? parent(node, other) : parent(other, node);
    }
    return Numeric.toHexString(node);
  }

  /** The number of the node beside a leaf's ancestor on a level; level 0 has the leaves. */
  public static long siblingOf(long leaf, int level, int height) {
    return (1L << (height - level)) - 1 + ((leaf >> level) ^ 1);
  }

  /** The index of the leaf whose sibling this is. */
  static long leafBeside(PathNode sibling, int height) {
    return (sibling.nodeIndex() - ((1L << height) - 1)) ^ 1;
  }

  private byte[] node(int level, long position) {
    long firstLeaf = position << level;
    long lastLeaf = firstLeaf + (1L << level) - 1;
    if (firstLeaf >= count) {
      return new byte[Abi.WORD];
    }
    if (lastLeaf >= count) {
      return parent(node(level - 1, 2 * position), node(level - 1, 2 * position + 1));
    }
    byte[] subtrees = subtreesByLeaf.computeIfAbsent(lastLeaf, store::apply);
    return Arrays.copyOfRange(subtrees, level * Abi.WORD, (level + 1) * Abi.WORD);
  }

  private static boolean isRightChild(long position) {
    return (position & 1) == 1;
  }

  private static byte[] parent(byte[] left, byte[] right) {
    return Sha256.of(
        ByteBuffer.allocate(2 * CHILD_BYTES)
            .put(left, left.length - CHILD_BYTES, CHILD_BYTES)
            .put(right, right.length - CHILD_BYTES, CHILD_BYTES)
            .array());
  }
}
