package org.baseline.chain.following;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.baseline.chain.contracts.Abi;
import org.junit.jupiter.api.Test;

class MerkleTreeTest {
  private final List<byte[]> stored = new ArrayList<>();
  private final AtomicInteger reads = new AtomicInteger();

  @Test
  void rootsAreThoseOfTheProtocol() {
    assertThat(rootAfterAdding(2, "0x" + "11".repeat(32)))
        .isEqualTo("0x3055425fd0b11cc166d01b3f97889cb806d49cde77bed44b4954b706e1dc184c");
    assertThat(rootAfterAdding(2, "0x" + "22".repeat(32)))
        .isEqualTo("0xf5362f5f33d2e07c2fbd8eacc2df3ded0843b7e97e4e58b0560dae4a512eb127");
    assertThat(rootAfterAdding(2, "0x" + "33".repeat(32)))
        .isEqualTo("0x33e2c299aadf9a2c1c2d94218e4e725665c30d0f65df2e227fc83beff1bc6f4f");
  }

  @Test
  void pathIsNumberedAsAHeapAndEndsInTheRoot() {
    List.of("11", "22", "33").forEach(b -> rootAfterAdding(2, "0x" + b.repeat(32)));

    List<PathNode> path = reopened(2, 3).path(2);

    assertThat(path).extracting(PathNode::nodeIndex).containsExactly(6L, 1L, 0L);
    assertThat(path.getFirst().hash()).isEqualTo(MerkleTree.EMPTY_ROOT);
  }

  @Test
  void everyPathLeadsToTheRootAtEverySizeThatAReorgCanLeave() {
    var random = new Random(1);
    var leaves = new ArrayList<String>();
    var roots = new ArrayList<String>();
    for (int i = 0; i < 32; i++) {
      leaves.add(Abi.hex(new BigInteger(256, random)));
      roots.add(rootAfterAdding(5, leaves.getLast()));
    }

    for (int count = 1; count <= leaves.size(); count++) {
      for (int index = 0; index < count; index++) {
        List<PathNode> siblings = reopened(5, count).path(index).subList(0, 5);
        assertThat(MerkleTree.rootOf(leaves.get(index), siblings)).isEqualTo(roots.get(count - 1));
      }
    }
  }

  @Test
  void leafReadsNoMoreThanOneRowForEachLevelInUse() {
    for (int i = 0; i < 1024; i++) {
      reads.set(0);
      rootAfterAdding(32, Abi.hex(BigInteger.valueOf(i)));
      assertThat(reads).hasValueLessThanOrEqualTo(10);
    }
  }

  private String rootAfterAdding(int height, String leaf) {
    MerkleTree tree = reopened(height, stored.size());
    stored.add(tree.append(leaf));
    return tree.root();
  }

  private MerkleTree reopened(int height, int count) {
    return new MerkleTree(
        height,
        count,
        index -> {
          reads.incrementAndGet();
          return stored.subList(0, count).get((int) index);
        });
  }
}
