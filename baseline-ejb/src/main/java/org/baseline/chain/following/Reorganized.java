package org.baseline.chain.following;

/** The chain gave up blocks that this node had seen. Fired in the transaction that forgets them. */
public record Reorganized() {}
