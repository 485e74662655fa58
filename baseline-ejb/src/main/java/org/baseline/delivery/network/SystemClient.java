package org.baseline.delivery.network;

import java.io.IOException;
import java.net.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import okhttp3.Call;
import okhttp3.Headers;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;

/** HTTP to an address that a user chose: guarded, with no redirects, bounded in time and size. */
public final class SystemClient {
  static final int MAX_ANSWER_BYTES = 1024 * 1024;

  /** The body is empty unless it was asked for. */
  public record Answer(int status, Headers headers, byte[] body) {
    public boolean isSuccess() {
      return status / 100 == 2;
    }
  }

  private final AllowedHosts allowed;
  private final OkHttpClient toListedNames;
  private final OkHttpClient toOthers;

  SystemClient(AllowedHosts allowed, Duration timeout) {
    this.allowed = allowed;
    this.toListedNames = client(timeout).build();
    this.toOthers = client(timeout).socketFactory(new GuardedSockets(allowed)).build();
  }

  private static OkHttpClient.Builder client(Duration timeout) {
    return new OkHttpClient.Builder()
        .proxy(Proxy.NO_PROXY)
        .protocols(List.of(Protocol.HTTP_1_1))
        .followRedirects(false)
        .readTimeout(timeout)
        .writeTimeout(timeout)
        .callTimeout(timeout);
  }

  /** Reads the body only of a GET that succeeds. */
  public Answer send(Request request) throws IOException {
    return answerTo(
        callFor(request), response -> request.method().equals("GET") && response.isSuccessful());
  }

  /** For one of several calls that share a deadline. Reads the body whatever the status. */
  public Answer ask(Request request, Instant deadline) throws IOException {
    Call call = callFor(request);
    call.timeout()
        .timeout(
            Math.max(1, Duration.between(Instant.now(), deadline).toMillis()),
            TimeUnit.MILLISECONDS);
    return answerTo(call, _ -> true);
  }

  private Call callFor(Request request) {
    return (allowed.lists(request.url().host()) ? toListedNames : toOthers).newCall(request);
  }

  private static Answer answerTo(Call call, Predicate<Response> hasWantedBody) throws IOException {
    try (Response response = call.execute()) {
      byte[] body =
          hasWantedBody.test(response)
              ? response.body().byteStream().readNBytes(MAX_ANSWER_BYTES + 1)
              : new byte[0];
      if (body.length > MAX_ANSWER_BYTES) {
        throw new IOException("its answer is longer than " + MAX_ANSWER_BYTES + " bytes");
      }
      return new Answer(response.code(), response.headers(), body);
    }
  }
}
