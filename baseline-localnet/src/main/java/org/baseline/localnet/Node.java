package org.baseline.localnet;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A Baseline node in a Payara Micro of its own. Its settings are environment variables, since any
 * user of a machine can read a command line.
 */
public final class Node extends Server {
  private final Application application;
  private final Host host;
  private final Map<String, String> settings;

  Node(String name, Path folder, Application application, Map<String, String> settings) {
    this(name, folder, application, application, settings);
  }

  private Node(
      String name, Path folder, Application application, Host host, Map<String, String> settings) {
    super(name, folder);
    this.application = application;
    this.host = host;
    this.settings = Map.copyOf(settings);
  }

  /** The same node, which from its next start has these {@code BASELINE_*} variables too. */
  public Node with(Map<String, String> more) {
    var merged = new HashMap<>(settings);
    merged.putAll(more);
    return new Node(name(), folder(), application, host, merged);
  }

  /** The same node, on another server than Payara Micro. */
  public Node on(Host other) {
    return new Node(name(), folder(), application, other, settings);
  }

  public Map<String, String> settings() {
    return settings;
  }

  public String setting(String variable) {
    return Optional.ofNullable(settings.get(variable)).orElseThrow();
  }

  public Database database() {
    return new Database(
        setting("BASELINE_DB_URL"), setting("BASELINE_DB_USER"), setting("BASELINE_DB_PASSWORD"));
  }

  @Override
  public String url() {
    return "http://" + Ports.LOOPBACK + ":" + port();
  }

  /** A client of {@code /api/v1} with no token. */
  public ApiClient api() {
    return new ApiClient(url() + "/api/v1");
  }

  /** Whether the EAR has been built again since this node started. */
  public boolean runsAnOlderBuild() {
    Path deployed = work().resolve(Application.WEB);
    return isRunning()
        && Files.exists(deployed)
        && deployed.toFile().lastModified() < application.ear().toFile().lastModified();
  }

  @Override
  ProcessBuilder prepare() {
    ProcessBuilder process = host.process(work(), Ports.LOOPBACK, port());
    process.environment().keySet().removeIf(variable -> variable.startsWith("BASELINE_"));
    process.environment().putAll(settings);
    return process;
  }

  // Payara's own health check passes even when the deployment has failed.
  @Override
  public Optional<String> obstacle() {
    try {
      Reply status = api().root().get("/status");
      return status.status() == 204 ? Optional.empty() : Optional.of(status.toString());
    } catch (LocalFailure e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  @Override
  boolean hasFailed() {
    return super.hasFailed() || host.failedIn(logOfThisRun());
  }

  private Path work() {
    return folder().resolve("payara");
  }
}
