package org.baseline.workflow.protocol.state;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An execution's way from its agreement to the chain.
 *
 * @param agreedAt null unless it is part of the instance's history
 * @param anchorDueAt when to stop waiting for another party to anchor it
 */
public record Settlement(
    @Nullable Instant agreedAt,
    @Nullable Instant anchorDueAt,
    boolean anchorRequested,
    @Nullable Long leafIndex,
    @Nullable String txHash) {

  static final Settlement NONE = offChain(null);

  static Settlement offChain(@Nullable Instant agreedAt) {
    return new Settlement(agreedAt, null, false, null, null);
  }

  Settlement dueAt(@Nullable Instant deadline) {
    return new Settlement(agreedAt, deadline, anchorRequested, leafIndex, txHash);
  }

  Settlement requested() {
    return new Settlement(agreedAt, null, true, leafIndex, txHash);
  }

  Settlement at(SeenLeaf leaf) {
    return new Settlement(agreedAt, null, anchorRequested, leaf.index(), leaf.txHash());
  }
}
