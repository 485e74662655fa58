package org.baseline.events;

import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.util.concurrent.CompletionException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.baseline.platform.Json;

/** Writes the log as server-sent events (WHATWG HTML, section 9.2). */
record SseSubscriber(Sse sse, SseEventSink sink) implements Subscriber {
  private static final Logger LOG = Logger.getLogger(SseSubscriber.class.getName());

  /** An id with no data is no event, but a client that reconnects resumes from it. */
  @Override
  public boolean heartbeat(long position) {
    return write(sse.newEventBuilder().comment("heartbeat").id(Long.toString(position)).build());
  }

  @Override
  public boolean send(LoggedEvent event) {
    return write(
        sse.newEventBuilder()
            .id(Long.toString(event.position()))
            .name(event.type())
            .data(Json.write(EventView.of(event)))
            .build());
  }

  @Override
  public void close() {
    sink.close();
  }

  private boolean write(OutboundSseEvent event) {
    try {
      // Jersey reports a broken connection as the stage's value instead of failing the stage.
      return !(sink.send(event).toCompletableFuture().join() instanceof Throwable);
    } catch (IllegalStateException | CompletionException e) {
      LOG.log(Level.FINE, "a subscriber has gone", e);
      return false;
    }
  }
}
