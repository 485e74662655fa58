package org.baseline.claims.engine;

import org.baseline.chain.rpc.Archive;

/** A chain as the engine reads it, with its newest final block. */
public record Source(Archive archive, long chainId, long lastFinal) {}
