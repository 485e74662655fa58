package org.baseline.delivery.network;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import okhttp3.HttpUrl;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.jspecify.annotations.Nullable;

/** The operator's limits on calls to systems, and an HTTP client that keeps to them. */
@ApplicationScoped
public class SystemNetwork {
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

  public AllowedHosts allowed() {
    return allowed;
  }

  public SystemClient client() {
    return client;
  }

  /** How long one delivery, or one round of collecting, may take in all. */
  public Duration timeout() {
    return timeout;
  }

  /** Refuses what can be seen to be wrong without a connection. */
  public HttpUrl endpoint(@Nullable String text) {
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

  /** The scheme, host and port of a checked endpoint. */
  public static String originOf(String endpointUrl) {
    HttpUrl url = HttpUrl.get(endpointUrl);
    return url.scheme() + "://" + url.host() + ":" + url.port();
  }
}
