package org.baseline.nats;

/** A message to be stored by the stream that has its subject. */
public record Publication(String subject, byte[] payload) {}
