package org.baseline.messaging.broker;

/** The broker has lost this node's inbox, and has a new one. Fired once, in a transaction. */
public record InboxLost() {}
