package org.baseline.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.baseline.platform.Sha256;
import org.junit.jupiter.api.Test;

class NoteTreeTest {
  @Test
  void rootIsThatOfTheRecursiveDefinitionAtEverySize() {
    List<byte[]> notes = new ArrayList<>();
    NoteTree tree = NoteTree.EMPTY;
    for (byte note = 0; note < 40; note++) {
      notes.add(new byte[] {note});
      tree = tree.with(notes.getLast());

      assertThat(tree.root()).isEqualTo(rootOf(notes));
    }
  }

  private static byte[] rootOf(List<byte[]> notes) {
    if (notes.size() == 1) {
      return Sha256.of(new byte[] {0, notes.getFirst()[0]});
    }
    int split = Integer.highestOneBit(notes.size() - 1);
    return Sha256.of(
        ByteBuffer.allocate(65)
            .put((byte) 1)
            .put(rootOf(notes.subList(0, split)))
            .put(rootOf(notes.subList(split, notes.size())))
            .array());
  }
}
