package org.baseline.claims;

import org.baseline.chain.Archive;

/** A chain as the engine reads it, with its newest final block. */
record Source(Archive archive, long chainId, long lastFinal) {}
