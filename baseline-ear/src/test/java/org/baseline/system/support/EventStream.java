package org.baseline.system.support;

import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.baseline.localnet.ApiClient;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;

/** A client of {@code GET /events} that keeps all that it hears. */
public final class EventStream implements AutoCloseable {
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final List<String> lines = new CopyOnWriteArrayList<>();
  private final int status;

  public EventStream(ApiClient api) throws Exception {
    var request = api.withHeader("Accept", "text/event-stream").request("/events").build();
    HttpResponse<Stream<String>> response = http.send(request, HttpResponse.BodyHandlers.ofLines());
    status = response.statusCode();
    CompletableFuture.runAsync(
        () -> response.body().forEach(lines::add), Thread::startVirtualThread);
  }

  public static EventStream after(long id, Party party) throws Exception {
    return new EventStream(party.api().withHeader("Last-Event-ID", Long.toString(id)));
  }

  public int status() {
    return status;
  }

  public List<String> lines() {
    return lines;
  }

  public List<JsonNode> events() {
    return lines.stream()
        .filter(line -> line.startsWith("data:"))
        .map(line -> Json.tree(line.substring("data:".length())))
        .toList();
  }

  public List<JsonNode> await(int count) {
    return Waiting.until(this::events, events -> events.size() >= count);
  }

  @Override
  public void close() {
    http.shutdownNow();
  }
}
