package org.baseline.identity;

import java.net.URI;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.platform.Setting;

/** The node's registration at an OpenID Connect provider. */
record ProviderSettings(
    URI issuer, String clientId, Optional<String> clientSecret, URI nodeUrl, String name) {
  private static final String URL = "an https URL (http only for 127.0.0.1 or localhost)";

  static Optional<ProviderSettings> read() {
    if (Stream.of(Setting.OIDC_ISSUER, Setting.OIDC_CLIENT_ID)
        .allMatch(setting -> setting.optional().isEmpty())) {
      return Optional.empty();
    }
    URI issuer = Setting.OIDC_ISSUER.as(URL, ProviderSettings::secureUrl);
    return Optional.of(
        new ProviderSettings(
            issuer,
            Setting.OIDC_CLIENT_ID.text(),
            Setting.OIDC_CLIENT_SECRET.optional(),
            Setting.OIDC_NODE_URL.as(URL, ProviderSettings::secureUrl),
            Setting.OIDC_NAME.optional().orElse(issuer.getHost())));
  }

  private static URI secureUrl(String text) {
    URI url = URI.create(text);
    String host = url.getHost();
    boolean local = "127.0.0.1".equals(host) || "localhost".equals(host);
    if (host == null || !String.valueOf(url.getScheme()).matches(local ? "https?" : "https")) {
      throw new IllegalArgumentException();
    }
    return url;
  }

  @Override
  public String toString() {
    return "the provider " + issuer;
  }
}
