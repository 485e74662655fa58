package org.baseline.chain.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.web3j.protocol.Service;

/**
 * Carries web3j's requests over HTTP. Providers put API keys in their URLs and HTTP clients put
 * URLs in their exceptions, so no failure leaves this class as it came.
 */
final class RpcTransport extends Service {
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final long LARGEST_ANSWER = 32L << 20;
  private static final Pattern SEPARATORS = Pattern.compile("[/?&=:]");
  private static final int SHORTEST_SECRET = 8;

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final HttpRequest.Builder template;
  private final List<String> secrets;

  RpcTransport(URI url) {
    super(false);
    template = HttpRequest.newBuilder(url).header("Content-Type", "application/json");
    if (url.getUserInfo() != null) {
      String login = Base64.getEncoder().encodeToString(url.getUserInfo().getBytes(UTF_8));
      template.header("Authorization", "Basic " + login);
    }
    secrets =
        Stream.of(url.getUserInfo(), url.getPath(), url.getQuery())
            .filter(Objects::nonNull)
            .flatMap(SEPARATORS::splitAsStream)
            .filter(part -> part.length() >= SHORTEST_SECRET)
            .toList();
  }

  /** A provider's own complaints may quote the key too. */
  String redact(String text) {
    String clean = text;
    for (String secret : secrets) {
      clean = clean.replace(secret, "...");
    }
    return clean;
  }

  @Override
  protected InputStream performIO(String payload) {
    return new ByteArrayInputStream(post(payload));
  }

  byte[] post(String payload) {
    HttpResponse<byte[]> response =
        exchange(template.copy().POST(HttpRequest.BodyPublishers.ofString(payload)).build());
    // Some providers send a JSON-RPC error, such as a range that is too wide, with one of these.
    if (!List.of(200, 400, 413).contains(response.statusCode())) {
      throw new ChainUnavailable("the chain's RPC answered HTTP " + response.statusCode());
    }
    return response.body();
  }

  /** The client's own time-out would not cover a body that stalls. */
  private HttpResponse<byte[]> exchange(HttpRequest request) {
    var answer =
        client.sendAsync(
            request, BodyHandlers.limiting(BodyHandlers.ofByteArray(), LARGEST_ANSWER));
    try {
      return answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      String kind = Objects.requireNonNullElse(e.getCause(), e).getClass().getSimpleName();
      throw new ChainUnavailable("the chain's RPC cannot be reached (" + kind + ")");
    } catch (TimeoutException e) {
      throw new ChainUnavailable(
          "the chain's RPC did not answer in " + PATIENCE.toSeconds() + " s");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ChainUnavailable("the node is stopping");
    } finally {
      answer.cancel(true);
    }
  }

  @Override
  public void close() {
    client.shutdownNow();
  }
}
