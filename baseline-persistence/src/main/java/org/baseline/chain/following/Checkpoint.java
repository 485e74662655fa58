package org.baseline.chain.following;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.baseline.chain.rpc.BlockId;

/** A block that the node has read. Every stored leaf is on the chain that ends in the newest. */
@Entity
@Table(name = "chain_checkpoints")
public class Checkpoint {
  @Id
  @Column(name = "block_number")
  private long blockNumber;

  @Column(name = "block_hash")
  private String blockHash;

  protected Checkpoint() {}

  Checkpoint(BlockId block) {
    this.blockNumber = block.number();
    this.blockHash = block.hash();
  }

  BlockId block() {
    return new BlockId(blockNumber, blockHash);
  }
}
