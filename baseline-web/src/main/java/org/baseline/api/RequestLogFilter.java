package org.baseline.api;

import io.prometheus.metrics.core.metrics.Histogram;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.baseline.api.errors.ServerErrorPage;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.GracefulStop;
import org.baseline.platform.Meters;
import org.baseline.platform.Refusal;

/** The outermost layer: it names each request, counts it in and out, and logs and times it. */
public class RequestLogFilter extends HttpFilter {
  /** The request attribute with the id, for the error page, which runs after this has returned. */
  public static final String ID = "org.baseline.request-id";

  private static final Logger LOG = Logger.getLogger("org.baseline.requests");
  private static final Set<String> METHODS =
      Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");
  private static final Set<String> PROBES =
      Set.of(StatusResource.READY, StatusResource.LIVE, "/metrics");

  @Inject GracefulStop stop;
  @Inject Meters meters;

  private final LogCensor censor = new LogCensor(LogCensor.configuredSecrets());
  private Histogram seconds;

  @PostConstruct
  void open() {
    seconds =
        meters.timer(
            "baseline_http_request_seconds",
            "Time to answer a request.",
            "method",
            "route",
            "status");
    censor.install();
  }

  @Override
  public void destroy() {
    censor.close();
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    long began = System.nanoTime();
    try (var trace =
        RequestTrace.begin(
            request.getHeader(RequestTrace.HEADER), request.getHttpServletMapping().getPattern())) {
      request.setAttribute(ID, trace.id());
      response.setHeader(RequestTrace.HEADER, trace.id());
      int status = HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
      try {
        serve(request, response, chain);
        status = response.getStatus();
      } finally {
        String method = METHODS.contains(request.getMethod()) ? request.getMethod() : "OTHER";
        report(trace, method, status, Duration.ofNanos(System.nanoTime() - began));
      }
    }
  }

  private void serve(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (request.getRequestURI().equals(StatusResource.LIVE)) {
      chain.doFilter(request, response);
    } else if (stop.requests().enter()) {
      try {
        chain.doFilter(request, response);
      } finally {
        stop.requests().leave();
      }
    } else {
      response.setHeader("Connection", "close");
      ServerErrorPage.send(
          new Refusal(ErrorCode.UNAVAILABLE, "the node is stopping"),
          RequestTrace.currentId(),
          response);
    }
  }

  private void report(RequestTrace trace, String method, int status, Duration took) {
    seconds
        .labelValues(method, trace.route(), Integer.toString(status))
        .observe(took.toNanos() / 1e9);
    LOG.log(
        PROBES.contains(trace.route()) ? Level.FINE : Level.INFO,
        () ->
            method
                + " "
                + trace.route()
                + " status="
                + status
                + " ms="
                + took.toMillis()
                + trace.notes());
  }
}
