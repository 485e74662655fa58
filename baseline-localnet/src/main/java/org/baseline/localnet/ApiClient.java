package org.baseline.localnet;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpResponse.BodySubscribers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/**
 * JSON over HTTP. A body that is a string or bytes goes as it is; any other is written as JSON.
 * Every status is a {@link Reply}, and only a failure to get one is thrown.
 */
public final class ApiClient {
  private static final Duration ANSWER_LIMIT = Duration.ofMinutes(3);
  private static final Duration REPORT_LIMIT = Duration.ofHours(1);
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .connectTimeout(Duration.ofSeconds(10))
          .build();

  private final String base;
  private final Map<String, String> headers;

  /** Paths are appended to {@code base}. */
  public ApiClient(String base) {
    this(base, Map.of("Content-Type", "application/json"));
  }

  private ApiClient(String base, Map<String, String> headers) {
    this.base = base;
    this.headers = headers;
  }

  public ApiClient withToken(String token) {
    return withHeader("Authorization", "Bearer " + token);
  }

  public ApiClient withHeader(String name, String value) {
    var more = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
    more.putAll(headers);
    more.put(name, value);
    return new ApiClient(base, more);
  }

  /** The same headers, with paths counted from the server's root. */
  public ApiClient root() {
    URI address = URI.create(base);
    return new ApiClient(address.getScheme() + "://" + address.getRawAuthority(), headers);
  }

  public Reply get(String path) {
    return send("GET", path, BodyPublishers.noBody());
  }

  public Reply post(String path) {
    return send("POST", path, BodyPublishers.noBody());
  }

  public Reply post(String path, Object body) {
    return send("POST", path, body);
  }

  public Reply put(String path, Object body) {
    return send("PUT", path, body);
  }

  public Reply delete(String path) {
    return send("DELETE", path, BodyPublishers.noBody());
  }

  /** The result of a JSON-RPC 2.0 call to a path under the server's root. An error is thrown. */
  public JsonNode rpc(String path, String method, Object... parameters) {
    var call =
        Map.of("jsonrpc", "2.0", "id", 1, "method", method, "params", Arrays.asList(parameters));
    JsonNode answer = root().post(path, call).expect(200).json();
    if (answer.hasNonNull("error")) {
      throw new LocalFailure(method + " failed: " + answer.get("error"));
    }
    return answer.path("result");
  }

  public Reply send(String method, String path, Object body) {
    return send(request(path).method(method, publisher(body)).build(), BodyHandlers.ofString());
  }

  /** For an answer that is long in coming, and large: that of a 200 goes to the file instead. */
  Reply postAndSave(String path, Object body, Path file) {
    return send(
        request(path).timeout(REPORT_LIMIT).POST(publisher(body)).build(),
        answer ->
            answer.statusCode() == 200
                ? BodySubscribers.mapping(BodySubscribers.ofFile(file), _ -> "")
                : BodyHandlers.ofString().apply(answer));
  }

  private static Reply send(HttpRequest request, BodyHandler<String> reader) {
    String description = request.method() + " " + request.uri();
    try {
      var response = HTTP.send(request, reader);
      return new Reply(description, response.statusCode(), response.headers(), response.body());
    } catch (IOException e) {
      throw new LocalFailure(description + " got no answer: " + e, e);
    } catch (InterruptedException e) {
      throw LocalFailure.interrupted(e);
    }
  }

  /** A request with this client's address and headers, for what it cannot do, such as streams. */
  public HttpRequest.Builder request(String path) {
    var request = HttpRequest.newBuilder(URI.create(base + path)).timeout(ANSWER_LIMIT);
    headers.forEach(request::header);
    return request;
  }

  private static BodyPublisher publisher(Object body) {
    return switch (body) {
      case BodyPublisher publisher -> publisher;
      case String text -> BodyPublishers.ofString(text);
      case byte[] bytes -> BodyPublishers.ofByteArray(bytes);
      default -> BodyPublishers.ofByteArray(Documents.JSON.writeValueAsBytes(body));
    };
  }
}
