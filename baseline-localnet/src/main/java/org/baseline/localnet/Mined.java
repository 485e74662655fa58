package org.baseline.localnet;

/** A transaction that has been mined, and the contract that it made if it made one. */
public record Mined(String hash, long block, String contract) {}
