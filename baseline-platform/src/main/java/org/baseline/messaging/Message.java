package org.baseline.messaging;

/** What one organization tells another: a record that carries {@link MessageType}. */
public interface Message {}
