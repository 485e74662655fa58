package org.baseline.delivery;

import java.io.IOException;
import java.net.Proxy;
import java.time.Duration;
import java.util.List;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;

/** HTTP to an address that a user chose: guarded, with no redirects, bounded in time and size. */
final class SystemClient {
  static final int MAX_ANSWER_BYTES = 1024 * 1024;

  /** The body is read only for a GET. */
  record Answer(int status, byte[] body) {
    boolean isSuccess() {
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

  Answer send(Request request) throws IOException {
    OkHttpClient client = allowed.lists(request.url().host()) ? toListedNames : toOthers;
    try (Response response = client.newCall(request).execute()) {
      boolean wanted = request.method().equals("GET") && response.isSuccessful();
      byte[] body =
          wanted ? response.body().byteStream().readNBytes(MAX_ANSWER_BYTES + 1) : new byte[0];
      if (body.length > MAX_ANSWER_BYTES) {
        throw new IOException("its answer is longer than " + MAX_ANSWER_BYTES + " bytes");
      }
      return new Answer(response.code(), body);
    }
  }
}
