package org.baseline.events;

import java.time.Instant;

/** An event that has its place in an organization's log. Positions count from 1, with no gaps. */
public record LoggedEvent(long position, String type, String data, Instant createdAt) {}
