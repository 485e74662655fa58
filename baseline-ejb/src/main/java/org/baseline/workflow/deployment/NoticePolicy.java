package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.List;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;

/** Says which periods of notice will do. Too short a one ends before signed steps have landed. */
@ApplicationScoped
class NoticePolicy {
  private static final Duration LONGEST = Duration.ofDays(365);

  void checkSettings(@Observes NodeStarting starting) {
    for (Setting setting : List.of(Setting.WORKFLOW_NOTICE, Setting.WORKFLOW_SHORTEST_NOTICE)) {
      Duration period = setting.duration();
      if (period.toNanosPart() != 0 || !period.isPositive() || period.compareTo(LONGEST) > 0) {
        throw setting.wrong("must be whole seconds, from PT1S to P365D");
      }
    }
    if (Setting.WORKFLOW_NOTICE.duration().compareTo(Setting.WORKFLOW_SHORTEST_NOTICE.duration())
        < 0) {
      throw Setting.WORKFLOW_NOTICE.wrong(
          "must not be below " + Setting.WORKFLOW_SHORTEST_NOTICE.key());
    }
  }

  /** With too long a one, a party could never leave. */
  static void requireAcceptable(long seconds) {
    long shortest = Setting.WORKFLOW_SHORTEST_NOTICE.duration().toSeconds();
    if (seconds < shortest || seconds > LONGEST.toSeconds()) {
      throw Refusal.conflict(
          "its period of notice is %d seconds, and we accept from %d seconds to a year"
              .formatted(seconds, shortest));
    }
  }
}
