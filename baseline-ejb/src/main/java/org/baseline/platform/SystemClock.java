package org.baseline.platform;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Produces;
import java.time.Clock;

/** Gives beans the time through an injected {@link Clock}, which a test can set. */
@Dependent
public class SystemClock {
  @Produces
  Clock clock() {
    return Clock.systemUTC();
  }
}
