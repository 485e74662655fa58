package org.baseline.platform;

/**
 * The schema is current and no request has been served yet. An observer checks its settings and
 * makes what must exist; if it throws, the event is fired again, so it must be repeatable.
 */
public record NodeStarting() {}
