package org.baseline.platform;

/** Fired once, when the node is ready. Observers start their loops, and must not block or throw. */
public record NodeStarted() {}
