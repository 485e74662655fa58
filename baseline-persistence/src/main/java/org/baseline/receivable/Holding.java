package org.baseline.receivable;

import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * Where a final block has a token.
 *
 * @param name what the holder calls itself, if anything is known
 * @param moves how often the token has moved, of which minting was the first time
 * @param block that of the last move
 * @param transaction its hash, unless the chain's RPC no longer gives it
 */
record Holding(
    Address holder, @Nullable String name, long moves, long block, @Nullable String transaction) {}
