package org.baseline.chain;

/** One block of one fork. */
record BlockId(long number, String hash) {}
