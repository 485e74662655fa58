package org.baseline.workflow.protocol;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.zk.process.Flow;
import org.jspecify.annotations.Nullable;

/** An instance's status and deadline, which follow from the rest of it. */
record Progress(WorkingCopy copy) {
  void update() {
    copy.set(copy.instance().dueAt(dueAt()));
    copy.become(status());
  }

  private InstanceStatus status() {
    int last = copy.state().lastStep();
    boolean hasEnded = copy.terms().order().endsWith(last);
    if (!hasEnded && copy.isAtLastHead()) {
      return InstanceStatus.TERMINATED;
    }
    List<Execution> unsettled = copy.liveAgreed();
    if (unsettled.stream().anyMatch(execution -> execution.is(Phase.FAILED))) {
      return InstanceStatus.FAILED;
    }
    if (hasEnded && unsettled.stream().allMatch(execution -> execution.is(Phase.FINAL))) {
      InstanceProcess process = copy.terms().process();
      return process != null && process.flowOf(last).ends() == Flow.Ending.CANCELLED
          ? InstanceStatus.CANCELLED
          : InstanceStatus.COMPLETED;
    }
    Instant dueAt = copy.instance().dueAt();
    if (dueAt != null && !dueAt.isAfter(copy.now())) {
      return InstanceStatus.OVERDUE;
    }
    boolean begun =
        copy.instance().status() != InstanceStatus.INIT
            || copy.state().position() > 0
            || copy.hasPublishedAProposal();
    return begun ? InstanceStatus.RUNNING : InstanceStatus.INIT;
  }

  private @Nullable Instant dueAt() {
    InstanceProcess process = copy.terms().process();
    // No one can take a step under notice, so it makes no one late, and excuses no one who was.
    boolean staysLate =
        copy.instance().status() == InstanceStatus.OVERDUE
            && !copy.hasMoved()
            && !copy.isAtLastHead();
    if (process == null || copy.state().position() == 0 || (copy.isUnderNotice() && !staysLate)) {
      return null;
    }
    return copy.terms().order().after(copy.state().lastStep()).stream()
        .flatMap(step -> process.flowOf(step).timeAllowed().stream())
        .min(Comparator.naturalOrder())
        .map(copy.instance().clock()::plus)
        .orElse(null);
  }
}
