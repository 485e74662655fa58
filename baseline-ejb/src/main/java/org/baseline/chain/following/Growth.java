package org.baseline.chain.following;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.baseline.chain.contracts.Insertion;
import org.baseline.chain.contracts.InstanceEvent;
import org.baseline.chain.contracts.InstanceEvent.Advanced;
import org.baseline.chain.contracts.InstanceEvent.NoticeGiven;
import org.baseline.platform.Address;
import org.web3j.protocol.core.methods.response.Log;

/** What a Shield's events add to our copy of it. */
record Growth(List<Leaf> leaves, List<NoticeGiven> notices) {
  static final Growth NONE = new Growth(List.of(), List.of());

  /** Appends to the tree. Throws IllegalArgumentException if the events do not continue it. */
  static Growth of(Address shield, MerkleTree tree, List<Log> logs) {
    var growth = new Growth(new ArrayList<>(), new ArrayList<>());
    var owners = new ArrayList<Advanced>();
    for (Log log : logs) {
      Optional<InstanceEvent> event = InstanceEvent.of(log);
      if (event.isEmpty()) {
        growth.insert(shield, tree, Insertion.of(log), owners);
        owners.clear();
        continue;
      }
      switch (event.get()) {
        case Advanced advanced -> owners.add(advanced);
        case NoticeGiven notice -> growth.notices.add(notice);
      }
    }
    if (!owners.isEmpty()) {
      throw new IllegalArgumentException(
          "leaf " + owners.getFirst().firstLeaf() + " was announced and did not come");
    }
    return growth;
  }

  private void insert(Address shield, MerkleTree tree, Insertion event, List<Advanced> owners) {
    if (event.firstIndex() != tree.count()) {
      throw new IllegalArgumentException(
          "leaf " + event.firstIndex() + " came where " + tree.count() + " was due");
    }
    for (String value : event.leaves()) {
      long index = tree.count();
      byte[] subtrees = tree.append(value);
      var leaf =
          new Leaf(shield, index, value, subtrees, tree.root(), event.txHash(), event.block());
      ownerOf(index, owners).ifPresent(leaf::belongTo);
      leaves.add(leaf);
    }
    if (!leaves.getLast().root().equals(event.root())) {
      throw new IllegalArgumentException(
          "its root after leaf " + leaves.getLast().index() + " is not the one its leaves give");
    }
  }

  /** A Shield of format 1 names none. */
  private static Optional<String> ownerOf(long leaf, List<Advanced> owners) {
    Optional<Advanced> owner = owners.stream().filter(each -> each.covers(leaf)).findFirst();
    if (owner.isEmpty() && !owners.isEmpty()) {
      throw new IllegalArgumentException("leaf " + leaf + " is of no instance");
    }
    return owner.map(each -> each.signersDigest().toHex());
  }
}
