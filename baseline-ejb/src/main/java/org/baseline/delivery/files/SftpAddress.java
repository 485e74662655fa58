package org.baseline.delivery.files;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.baseline.platform.Refusal;

/**
 * An {@code sftp://host:port/path} URL.
 *
 * @param folder absolute, or relative to the user's home
 */
record SftpAddress(String host, int port, String folder) {
  private static final String FIELD = "endpoint_url";

  static SftpAddress parse(String text) {
    URI url;
    try {
      url = new URI(Refusal.required(FIELD, text));
    } catch (URISyntaxException e) {
      throw malformed();
    }
    if (url.getUserInfo() != null) {
      throw Refusal.invalid(FIELD, "endpoint_url must hold no login; give it as auth");
    }
    if (!"sftp".equalsIgnoreCase(url.getScheme())
        || url.getHost() == null
        || url.getPort() == 0
        || url.getPort() > 65_535
        || url.getQuery() != null
        || url.getFragment() != null) {
      throw malformed();
    }
    String path = url.getPath();
    return new SftpAddress(
        url.getHost().toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", ""),
        url.getPort() < 0 ? 22 : url.getPort(),
        path.isEmpty() ? "." : path.replaceFirst("^/~(?=/|$)", "."));
  }

  String pathOf(String relative) {
    return folder.endsWith("/") ? folder + relative : folder + "/" + relative;
  }

  private static Refusal malformed() {
    return Refusal.invalid(FIELD, "endpoint_url must be such as sftp://files.example:22/baseline");
  }
}
