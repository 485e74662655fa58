package org.baseline.history;

/** The first record that an instance gave to a baselined entity. */
public record FirstRecord(String entityId, Provenance provenance) {}
