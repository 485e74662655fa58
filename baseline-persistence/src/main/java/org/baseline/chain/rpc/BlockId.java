package org.baseline.chain.rpc;

/** One block of one fork. */
public record BlockId(long number, String hash) {}
