package org.baseline.privacy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.baseline.platform.Sha256;

/**
 * The Merkle tree of RFC 9162, section 2.1, over a prover's notes.
 *
 * @param subtrees the roots of its full subtrees, largest first: one for each set bit of the count
 */
record NoteTree(long count, byte[] subtrees) {
  static final NoteTree EMPTY = new NoteTree(0, new byte[0]);

  private static final int HASH = 32;
  private static final byte LEAF = 0;
  private static final byte NODE = 1;

  NoteTree with(byte[] note) {
    byte[] node = Sha256.of(ByteBuffer.allocate(1 + note.length).put(LEAF).put(note).array());
    int kept = subtrees.length - HASH * Long.numberOfTrailingZeros(~count);
    byte[] merged = fold(node, kept, subtrees.length);
    return new NoteTree(
        count + 1, ByteBuffer.allocate(kept + HASH).put(subtrees, 0, kept).put(merged).array());
  }

  byte[] root() {
    if (count == 0) {
      return Sha256.of(new byte[0]);
    }
    int last = subtrees.length - HASH;
    return fold(Arrays.copyOfRange(subtrees, last, subtrees.length), 0, last);
  }

  /** Joins a node with the subtrees in [from, to), which lie to its left. */
  private byte[] fold(byte[] node, int from, int to) {
    byte[] right = node;
    for (int left = to - HASH; left >= from; left -= HASH) {
      ByteBuffer parent = ByteBuffer.allocate(1 + 2 * HASH);
      right = Sha256.of(parent.put(NODE).put(subtrees, left, HASH).put(right).array());
    }
    return right;
  }
}
