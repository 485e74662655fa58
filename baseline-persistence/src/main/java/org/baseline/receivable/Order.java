package org.baseline.receivable;

import java.util.UUID;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * A move of a token that its proposer has asked for, and that no final block has yet.
 *
 * @param moves how often the token had moved by then; with none, it is to be minted
 * @param transactionId the latest try, if there was one
 */
record Order(Address to, long moves, @Nullable UUID transactionId) {
  boolean isMint() {
    return moves == 0;
  }
}
