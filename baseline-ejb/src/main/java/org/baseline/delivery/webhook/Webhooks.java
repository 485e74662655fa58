package org.baseline.delivery.webhook;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Clock;
import java.util.UUID;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.baseline.delivery.SystemLogin;
import org.baseline.delivery.SystemOfRecord;
import org.baseline.delivery.SystemType;
import org.baseline.delivery.connector.ConnectedSystem;
import org.baseline.delivery.connector.Connector;
import org.baseline.delivery.connector.ConnectorOptions;
import org.baseline.delivery.connector.Declined;
import org.baseline.delivery.connector.Delivery;
import org.baseline.delivery.network.SystemClient;
import org.baseline.delivery.network.SystemNetwork;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** Posts each notice to a system's address, signed. */
@ApplicationScoped
class Webhooks implements Connector {
  private static final MediaType JSON = MediaType.get("application/json");
  private static final int GONE = 410;

  @Inject SystemNetwork network;
  @Inject Clock clock;

  @Override
  public SystemType type() {
    return SystemType.WEBHOOK;
  }

  @Override
  public int mostAtOnce() {
    return 4;
  }

  @Override
  public void check(SystemOfRecord.Profile profile, SystemLogin login) {
    network.endpoint(profile.endpointUrl());
    ConnectorOptions.requireNone(profile);
    if (login.key() != null) {
      throw Refusal.invalid(
          "auth.private_key", "a webhook takes a token, or a username and password");
    }
  }

  @Override
  public String serverOf(SystemOfRecord.Profile profile) {
    return SystemNetwork.originOf(profile.endpointUrl());
  }

  /** An endpoint that takes only POST refuses a HEAD in one way or another, but it is there. */
  @Override
  public void tryOut(UUID organizationId, SystemOfRecord.Profile profile, SystemLogin login) {
    int status;
    try {
      status = network.client().send(request(below(profile, null), login).head().build()).status();
    } catch (IOException e) {
      throw Refusal.invalid("endpoint_url", "the system cannot be reached: " + e.getMessage());
    }
    if (status == 401 || status == 403) {
      throw Refusal.invalid("auth", "the system refused the login with status " + status);
    }
    if (status / 100 == 3) {
      throw Refusal.invalid("endpoint_url", "the system redirects, and the node does not follow");
    }
    if (status >= 500 && status != 501) {
      throw Refusal.invalid("endpoint_url", "the system answered with status " + status);
    }
  }

  @Override
  public void deliver(ConnectedSystem system, Delivery delivery) throws IOException {
    Request.Builder request =
        request(below(system.profile(), system.profile().path()), system.login());
    byte[] payload = delivery.payload();
    SigningSecret.parse(system.signingSecret())
        .headersFor(delivery.id().toString(), clock.instant(), payload)
        .forEach(request::header);
    SystemClient.Answer answer =
        network.client().send(request.post(RequestBody.create(payload, JSON)).build());
    if (!answer.isSuccess()) {
      String reason = "it answered with status " + answer.status();
      // Standard Webhooks gives 410 the meaning "stop sending".
      throw answer.status() == GONE
          ? Declined.forGood(reason)
          : Declined.forNow(reason, RetryAfter.in(answer.headers(), clock.instant()));
    }
  }

  SystemClient.Answer getSchemas(ConnectedSystem system) throws IOException {
    return network
        .client()
        .send(request(below(system.profile(), "schemas"), system.login()).build());
  }

  /** Whatever the path holds, it is only ever a path. */
  private static HttpUrl below(SystemOfRecord.Profile profile, @Nullable String path) {
    HttpUrl endpoint = HttpUrl.get(profile.endpointUrl());
    return path == null || path.isEmpty()
        ? endpoint
        : endpoint.newBuilder().addEncodedPathSegments(path.replaceFirst("^/", "")).build();
  }

  private static Request.Builder request(HttpUrl url, SystemLogin login) {
    var request = new Request.Builder().url(url).header("User-Agent", "Baseline");
    String authorization = login.authorization();
    return authorization == null ? request : request.header("Authorization", authorization);
  }
}
