package org.baseline.delivery;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.UUID;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.jspecify.annotations.Nullable;

/** The three calls that the node makes to a webhook system. None may run in a transaction. */
@ApplicationScoped
public class Webhooks {
  private static final MediaType JSON = MediaType.get("application/json");

  @Inject SystemSecrets secrets;
  @Inject Clock clock;

  private AllowedHosts allowed;
  private Duration timeout;
  private SystemClient client;

  @PostConstruct
  void readSettings() {
    Setting hosts = Setting.DELIVERY_ALLOWED_HOSTS;
    allowed =
        hosts.optional().isEmpty()
            ? AllowedHosts.parse("")
            : hosts.as("host names, addresses and CIDR ranges, with commas", AllowedHosts::parse);
    timeout = Setting.DELIVERY_TIMEOUT.duration();
    if (timeout.toMillis() < 1 || timeout.toMinutes() > 10) {
      throw Setting.DELIVERY_TIMEOUT.wrong("must be from a millisecond to ten minutes");
    }
    client = new SystemClient(allowed, timeout);
  }

  /** Observing makes the bean, so a wrong setting stops the start and not some later delivery. */
  void checkSettings(@Observes NodeStarting starting) {}

  Duration timeout() {
    return timeout;
  }

  /** Refuses what can be seen to be wrong without a connection. */
  HttpUrl endpoint(@Nullable String text) {
    HttpUrl url = HttpUrl.parse(Refusal.required("endpoint_url", text));
    if (url == null) {
      throw Refusal.invalid("endpoint_url", "endpoint_url must be an http or https URL");
    }
    if (!url.username().isEmpty() || !url.password().isEmpty()) {
      throw Refusal.invalid("endpoint_url", "endpoint_url must hold no login; give it as auth");
    }
    if (allowed.plainlyForbids(url.host())) {
      throw Refusal.invalid("endpoint_url", AllowedHosts.complaintAbout(url.host()));
    }
    return url;
  }

  /** An endpoint that takes only POST refuses a HEAD in one way or another, but it is there. */
  public void checkReachable(@Nullable String endpointUrl, SystemLogin login) {
    int status;
    try {
      status = client.send(request(endpoint(endpointUrl), login).head().build()).status();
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

  SystemClient.Answer post(SystemOfRecord system, UUID id, byte[] payload) throws IOException {
    SystemSecrets.Secrets known = secrets.of(system);
    Request.Builder request = request(below(system, system.profile().path()), known.login());
    SigningSecret.parse(known.signingSecret())
        .headersFor(id.toString(), clock.instant(), payload)
        .forEach(request::header);
    return client.send(request.post(RequestBody.create(payload, JSON)).build());
  }

  SystemClient.Answer getSchemas(SystemOfRecord system) throws IOException {
    return client.send(request(below(system, "schemas"), secrets.of(system).login()).build());
  }

  /** Whatever the path holds, it is only ever a path. */
  private static HttpUrl below(SystemOfRecord system, @Nullable String path) {
    HttpUrl endpoint = HttpUrl.get(system.profile().endpointUrl());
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
