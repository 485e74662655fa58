package org.baseline.receivable;

import org.baseline.chain.rpc.BlockId;

/** How often all tokens together had moved by the end of a final block. */
record MoveCount(BlockId block, long moves) {}
