package org.baseline.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import org.baseline.localnet.Node;

/** A node's metrics at one moment, by name and labels as Prometheus reads them. */
public record Metrics(Map<String, Double> series) {
  public static Metrics of(Node node) {
    String page =
        node.api()
            .root()
            .withToken(node.setting("BASELINE_METRICS_TOKEN"))
            .get("/metrics")
            .expect(200)
            .body();
    return new Metrics(
        page.lines()
            .filter(line -> !line.startsWith("#"))
            .collect(
                Collectors.toMap(
                    line -> line.substring(0, line.lastIndexOf(' ')),
                    line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1)))));
  }

  public double value(String name) {
    assertThat(series).containsKey(name);
    return series.get(name);
  }
}
