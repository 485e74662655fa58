package org.baseline.api.openapi;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.baseline.platform.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * Serves the API's description at {@code /openapi} and a page to try it at {@code /openapi/ui}. It
 * is a servlet because a server with MicroProfile OpenAPI takes that path unless a servlet has it.
 */
public class OpenApiPages extends HttpServlet {
  private record Asset(String file, String type) {}

  private static final String SCRIPT = "text/javascript;charset=UTF-8";
  private static final Map<String, Asset> ASSETS =
      Map.of(
          "/ui", new Asset("index.html", "text/html;charset=UTF-8"),
          "/start.js", new Asset("start.js", SCRIPT),
          "/swagger-ui-bundle.js", new Asset("swagger-ui-bundle.js", SCRIPT),
          "/swagger-ui.css", new Asset("swagger-ui.css", "text/css;charset=UTF-8"));

  /** A user pastes a token into the page, so it may load from and talk to this node alone. */
  private static final String CONTENT_POLICY =
      "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline';"
          + " frame-ancestors 'none'";

  /** Built when it is first asked for. */
  private static final class Description {
    static final byte[] JSON =
        Json.MAPPER.writeValueAsBytes(
            ApiDescription.complete(document("scanned.json"), document("common.json")));
  }

  /** Writes the description to a file, from which the build makes the console's types. */
  public static void main(String[] arguments) throws IOException {
    Files.write(Path.of(arguments[0]), Description.JSON);
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String path = Objects.requireNonNullElse(request.getPathInfo(), "/");
    Asset asset = ASSETS.get(path);
    if (path.equals("/")) {
      response.setHeader("Access-Control-Allow-Origin", "*");
      send(response, APPLICATION_JSON, Description.JSON);
    } else if (asset != null) {
      response.setHeader("Content-Security-Policy", CONTENT_POLICY);
      send(response, asset.type(), read(asset.file()));
    } else {
      response.sendError(HttpServletResponse.SC_NOT_FOUND);
    }
  }

  private static void send(HttpServletResponse response, String type, byte[] body)
      throws IOException {
    response.setContentType(type);
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }

  private static ObjectNode document(String file) {
    return Json.MAPPER.readValue(read(file), ObjectNode.class);
  }

  private static byte[] read(String file) {
    try (InputStream stream = OpenApiPages.class.getResourceAsStream("/openapi/" + file)) {
      return Objects.requireNonNull(stream, file).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
