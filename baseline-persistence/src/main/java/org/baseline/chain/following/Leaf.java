package org.baseline.chain.following;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.chain.rpc.BlockId;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * A commitment that the node has seen go into a Shield. It also keeps the tree's nodes that it
 * completed and the root after it, so deleting leaves is all it takes to roll the tree back.
 */
@Entity
@Table(name = "chain_leaves")
public class Leaf {
  @Id private UUID id;
  private Address shield;

  @Column(name = "leaf_index")
  private long leafIndex;

  private String commitment;

  /** Null where the Shield does not say, as in format 1. */
  @Column(name = "signers_digest")
  private @Nullable String signersDigest;

  private byte[] subtrees;
  private String root;

  @Column(name = "tx_hash")
  private String txHash;

  @Column(name = "block_number")
  private long blockNumber;

  @Column(name = "block_hash")
  private String blockHash;

  @Column(name = "is_final")
  private boolean confirmed;

  protected Leaf() {}

  Leaf(
      Address shield,
      long index,
      String commitment,
      byte[] subtrees,
      String root,
      String txHash,
      BlockId block) {
    this.id = UUID.randomUUID();
    this.shield = shield;
    this.leafIndex = index;
    this.commitment = commitment;
    this.subtrees = subtrees;
    this.root = root;
    this.txHash = txHash;
    this.blockNumber = block.number();
    this.blockHash = block.hash();
  }

  void belongTo(String instance) {
    signersDigest = instance;
  }

  /** Others can put the same value into a Shield of format 2, as a skipped state of their own. */
  boolean countsFor(String instance) {
    return signersDigest == null || signersDigest.equals(instance);
  }

  public long index() {
    return leafIndex;
  }

  /** 0x and 64 hexadecimal digits. */
  public String commitment() {
    return commitment;
  }

  public String txHash() {
    return txHash;
  }

  public long blockNumber() {
    return blockNumber;
  }

  /** Whether the node has seen it at the configured depth. */
  public boolean isFinal() {
    return confirmed;
  }

  Address shield() {
    return shield;
  }

  byte[] subtrees() {
    return subtrees;
  }

  String root() {
    return root;
  }

  BlockId block() {
    return new BlockId(blockNumber, blockHash);
  }
}
