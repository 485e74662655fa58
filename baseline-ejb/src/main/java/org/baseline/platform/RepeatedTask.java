package org.baseline.platform;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Background work that outlives its failures. An outage is logged when it begins, changes its cause
 * or ends, not at every turn.
 */
final class RepeatedTask {
  private static final Logger LOG = Logger.getLogger(RepeatedTask.class.getName());

  private final String name;
  private final Runnable work;
  private volatile boolean stopped;
  private @Nullable String trouble;

  RepeatedTask(String name, Runnable work) {
    this.name = name;
    this.work = work;
  }

  void stop() {
    stopped = true;
  }

  boolean isStopped() {
    return stopped;
  }

  void attempt() {
    try {
      work.run();
      if (trouble != null) {
        LOG.info(() -> name + " works again");
      }
      trouble = null;
    } catch (RuntimeException e) {
      String cause = e.toString().replaceAll("\\S*\\d\\S*", "");
      LOG.log(
          cause.equals(trouble) || stopped ? Level.FINE : Level.WARNING,
          name + " failed and will retry",
          e);
      trouble = cause;
    }
  }
}
