package org.baseline.workflow.protocol.state;

/** A state in the Shield's tree, as this node has itself read it from the chain. */
public record SeenLeaf(long index, String txHash, boolean isFinal) {}
