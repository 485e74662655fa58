package org.baseline.platform;

import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/** This instance's metrics. A label never holds an organization, a user or any business data. */
@ApplicationScoped
public class Meters {
  private static final Logger LOG = Logger.getLogger(Meters.class.getName());
  private static final double[] SECONDS = {0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 120};

  private final PrometheusRegistry registry = new PrometheusRegistry();

  public Histogram timer(String name, String help, String... labels) {
    return Histogram.builder()
        .name(name)
        .help(help)
        .labelNames(labels)
        .classicOnly()
        .classicUpperBounds(SECONDS)
        .withoutExemplars()
        .register(registry);
  }

  /** It is read at each scrape. While the reading fails it is absent, since zero would be a lie. */
  public void gauge(String name, String help, DoubleSupplier reading) {
    gauges(name, help, gauge -> gauge.call(reading.getAsDouble()));
  }

  /** The same, with one value for each value of the label. */
  public void gauge(String name, String help, String label, Supplier<Map<String, Long>> reading) {
    gauges(
        name,
        help,
        gauge -> reading.get().forEach((key, value) -> gauge.call(value.doubleValue(), key)),
        label);
  }

  /** In Prometheus's text format, version 0.0.4. */
  public void write(OutputStream out) throws IOException {
    PrometheusTextFormatWriter.create().write(out, registry.scrape());
  }

  private void gauges(
      String name, String help, Consumer<GaugeWithCallback.Callback> reading, String... labels) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .labelNames(labels)
        .callback(
            gauge -> {
              try {
                reading.accept(gauge);
              } catch (RuntimeException e) {
                LOG.log(Level.FINE, e, () -> "cannot read " + name);
              }
            })
        .register(registry);
  }
}
