package org.baseline.events;

/** The far end of an event stream. Its methods say false once it has gone. */
public interface Subscriber {
  /** Tells it that it has all up to this position, and that the stream is alive. */
  boolean heartbeat(long position);

  boolean send(LoggedEvent event);

  void close();
}
