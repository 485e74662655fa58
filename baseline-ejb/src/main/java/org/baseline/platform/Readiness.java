package org.baseline.platform;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether the node can serve requests, and what is in the way if it cannot. */
@ApplicationScoped
public class Readiness {
  private volatile @Nullable String obstacle = "the node is starting";

  public Optional<String> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  void heldBackBy(String reason) {
    obstacle = reason;
  }

  void ready() {
    obstacle = null;
  }
}
