package org.baseline.api.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.baseline.platform.Entropy;
import org.jspecify.annotations.Nullable;

/**
 * Serves the console: its built assets, and one page at the root and at every other address under
 * /console. It is a filter because Payara gives the root to JAX-RS, whatever servlet asks for it.
 */
public class ConsolePages extends HttpFilter {
  private static final String BASE = "/console";
  private static final Pattern ASSET = Pattern.compile("/assets/[\\w-]+\\.(\\w+)");
  private static final Map<String, String> TYPES =
      Map.of(
          "js", "text/javascript;charset=UTF-8",
          "css", "text/css;charset=UTF-8",
          "json", "application/json",
          "txt", "text/plain;charset=UTF-8",
          "svg", "image/svg+xml",
          "png", "image/png",
          "woff2", "font/woff2");

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String path = request.getRequestURI();
    boolean ours = path.equals("/") || (path + "/").startsWith(BASE + "/");
    if (!ours || !List.of("GET", "HEAD").contains(request.getMethod())) {
      chain.doFilter(request, response);
      return;
    }
    response.setHeader("X-Content-Type-Options", "nosniff");
    if (path.startsWith(BASE + "/assets/")) {
      sendAsset(path.substring(BASE.length()), request, response);
    } else {
      sendPage(response);
    }
  }

  private static void sendPage(HttpServletResponse response) throws IOException {
    ConsolePolicy policy = ConsolePolicy.configured();
    String nonce = HexFormat.of().formatHex(Entropy.bytes(16));
    response.setHeader("Content-Security-Policy", policy.header(nonce));
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("Referrer-Policy", "strict-origin");
    response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
    response.setContentType("text/html;charset=UTF-8");
    try (InputStream page =
        new GZIPInputStream(requireNonNull(packed("/index.html"), "the console"))) {
      response.getWriter().write(policy.fill(new String(page.readAllBytes(), UTF_8), nonce));
    }
  }

  private static void sendAsset(
      String path, HttpServletRequest request, HttpServletResponse response) throws IOException {
    Matcher name = ASSET.matcher(path);
    try (InputStream packed = name.matches() ? packed(path) : null) {
      if (packed == null) {
        response.sendError(HttpServletResponse.SC_NOT_FOUND);
        return;
      }
      response.setContentType(TYPES.getOrDefault(name.group(1), "application/octet-stream"));
      // An asset's name holds the hash of its content.
      response.setHeader("Cache-Control", "public, max-age=31536000, immutable");
      response.setHeader("Vary", "Accept-Encoding");
      if (String.valueOf(request.getHeader("Accept-Encoding")).contains("gzip")) {
        response.setHeader("Content-Encoding", "gzip");
        packed.transferTo(response.getOutputStream());
      } else {
        try (InputStream plain = new GZIPInputStream(packed)) {
          plain.transferTo(response.getOutputStream());
        }
      }
    }
  }

  /** The build compresses every file. */
  private static @Nullable InputStream packed(String path) {
    return ConsolePages.class.getResourceAsStream("/console" + path + ".gz");
  }
}
