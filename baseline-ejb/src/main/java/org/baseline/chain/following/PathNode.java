package org.baseline.chain.following;

/** A node of a Shield's tree. The root is node 0, and the children of n are 2n + 1 and 2n + 2. */
public record PathNode(long nodeIndex, String hash) {}
