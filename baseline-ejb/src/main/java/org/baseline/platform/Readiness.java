package org.baseline.platform;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether the node can serve requests, and what is in the way if it cannot. */
@ApplicationScoped
public class Readiness {
  private volatile @Nullable String obstacle = "the node is starting";

  @Inject Instance<Dependency> dependencies;

  /** What keeps the node from serving at all. */
  public Optional<String> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  /** What is wrong with the services that it can partly do without. */
  public List<String> outages() {
    return dependencies.stream().flatMap(service -> service.outage().stream()).sorted().toList();
  }

  boolean hasStarted() {
    return obstacle == null;
  }

  void heldBackBy(String reason) {
    obstacle = reason;
  }

  void ready() {
    obstacle = null;
  }
}
