package org.baseline.chain.contracts;

/**
 * A verifying key as a Shield of format 2 reads it. Both parts are in hexadecimal, with no 0x.
 *
 * @param points alpha, -beta, -gamma, -delta and the inputs' points, in the encoding of EIP-2537
 * @param path the words that lead from the key to the root of the Shield's keys
 */
public record CircuitKey(int circuit, String points, String path) {}
