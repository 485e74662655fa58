package org.baseline.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.regex.Pattern;

/** The header that has a browser save a file under a name that a partner chose (RFC 6266). */
public final class ContentDisposition {
  /** What could leave the folder, hide the file, or turn its name round to hide the extension. */
  private static final Pattern UNSAFE = Pattern.compile("[/\\\\:\\p{C}\\p{Zl}\\p{Zp}]|^\\.");

  private static final Pattern NOT_PLAIN = Pattern.compile("[^\\w .()-]");

  private ContentDisposition() {}

  public static String attachment(String name) {
    String safe = UNSAFE.matcher(name.strip()).replaceAll("_");
    return "attachment; filename=\"%s\"; filename*=UTF-8''%s"
        .formatted(
            NOT_PLAIN.matcher(safe).replaceAll("_"),
            URLEncoder.encode(safe, UTF_8).replace("+", "%20").replace("*", "%2A"));
  }
}
