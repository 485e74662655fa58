package org.baseline.platform;

import java.util.Optional;

/**
 * A bean that stands for a service which the node needs. While one is out, the node reports that it
 * is not ready, but goes on with what it can do without it.
 */
public interface Dependency {
  /** What is wrong, in words that anyone may read. It must answer at once. */
  Optional<String> outage();
}
