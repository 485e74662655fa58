package org.baseline.system.claims;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.baseline.platform.Json;
import org.baseline.system.support.Party;
import org.baseline.system.support.Waiting;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A client of the feed of verification objects. */
final class ClaimFeed implements WebSocket.Listener, AutoCloseable {
  final List<JsonNode> frames = new CopyOnWriteArrayList<>();
  volatile boolean closed;

  private final HttpClient http =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private final StringBuilder parts = new StringBuilder();

  /** Returns once the node has answered the subscription. */
  ClaimFeed subscribe(Party party, Map<String, ?> subscription) {
    URI address = URI.create(party.node().url().replace("http:", "ws:") + "/ws/feed");
    http.newWebSocketBuilder()
        .buildAsync(address, this)
        .join()
        .sendText(Json.write(subscription), true)
        .join();
    Waiting.until(frames::isEmpty, empty -> !empty);
    return this;
  }

  List<JsonNode> objects(String type) {
    return frames.stream()
        .filter(frame -> frame.path("type").asString().equals(type))
        .map(frame -> frame.path("data"))
        .toList();
  }

  @Override
  public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
    parts.append(part);
    if (last) {
      frames.add(Json.tree(parts.toString()));
      parts.setLength(0);
    }
    socket.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
    closed = true;
    return null;
  }

  @Override
  public void close() {
    http.shutdownNow();
  }
}
