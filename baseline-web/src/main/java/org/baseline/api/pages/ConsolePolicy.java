package org.baseline.api.pages;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Setting;

/**
 * What the console may load. Code comes from this node alone; pictures also from the tile server
 * and the origins that the settings name.
 */
record ConsolePolicy(String tileUrl, String tileCredit, List<String> imageOrigins) {
  private static final String ORIGIN = "https?://(?:(?:\\*|\\{s})\\.)?[A-Za-z0-9.-]+(?::[0-9]+)?";
  private static final Pattern TILES = Pattern.compile("(" + ORIGIN + ")/\\S*");

  static ConsolePolicy configured() {
    return of(
        Setting.CONSOLE_TILE_URL.optional().orElse(""),
        Setting.CONSOLE_TILE_CREDIT.optional().orElse(""),
        Setting.CONSOLE_IMAGE_ORIGINS.optional().orElse(""));
  }

  static ConsolePolicy of(String tileUrl, String tileCredit, String imageOrigins) {
    var origins = new ArrayList<String>();
    if (!tileUrl.isEmpty()) {
      Matcher tiles = TILES.matcher(tileUrl);
      if (!tiles.matches()) {
        throw Setting.CONSOLE_TILE_URL.wrong(
            "must be an address such as https://tiles.example/{z}/{x}/{y}.png");
      }
      origins.add(tiles.group(1).replace("{s}", "*"));
    }
    for (String origin : imageOrigins.split(",", -1)) {
      if (origin.strip().matches(ORIGIN)) {
        origins.add(origin.strip());
      } else if (!origin.isBlank()) {
        throw Setting.CONSOLE_IMAGE_ORIGINS.wrong(
            "must be origins such as https://icons.example, with commas between");
      }
    }
    return new ConsolePolicy(tileUrl, tileCredit, origins);
  }

  /** The nonce admits only the style sheets that the component library writes as it runs. */
  String header(String nonce) {
    return String.join(
        "; ",
        "default-src 'none'",
        "script-src 'self'",
        "style-src 'self' 'nonce-" + nonce + "'",
        ("img-src 'self' data: " + String.join(" ", imageOrigins)).strip(),
        "font-src 'self'",
        "connect-src 'self'",
        "base-uri 'none'",
        "form-action 'none'",
        "frame-ancestors 'none'");
  }

  String fill(String page, String nonce) {
    return page.replace("{{nonce}}", nonce)
        .replace("{{image-origins}}", String.join(" ", imageOrigins))
        .replace("{{tile-url}}", attribute(tileUrl))
        .replace("{{tile-credit}}", attribute(tileCredit));
  }

  private static String attribute(String text) {
    return text.replace("&", "&amp;").replace("\"", "&quot;").replace("<", "&lt;");
  }

  /** A wrong setting is named when the node starts, and not when someone opens the console. */
  @ApplicationScoped
  static class Check {
    void atStart(@Observes NodeStarting starting) {
      configured();
    }
  }
}
