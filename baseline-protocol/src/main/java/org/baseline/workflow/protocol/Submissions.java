package org.baseline.workflow.protocol;

import java.util.List;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Content;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import tools.jackson.databind.JsonNode;

/** How this organization's own records enter an instance's queue. */
record Submissions(WorkingCopy copy) {
  void submit(Input.Submit submit) {
    int step = stepFor(submit.type());
    admit(step, submit.record());
    for (Address recipient : submit.recipients()) {
      if (!copy.terms().takesPart(recipient, step)) {
        throw Refusal.invalid(
            "recipients",
            recipient + " takes no part in workstep " + copy.terms().step(step).name());
      }
    }
    if (copy.open().isEmpty()) {
      // Behind other executions the rules can only be judged later, when those are agreed.
      var _ = new StepChecks(copy).requireRules(step, submit.record());
    }
    copy.publish(queued(submit.id(), step, new Content(submit.record(), submit.businessId())));
  }

  /**
   * Users hear of the execution once it is proposed, so one that comes too late leaves no trace.
   */
  void execute(Input.Execute execute) {
    if (copy.find(execute.id()).isPresent()) {
      return;
    }
    int step = execute.step();
    admit(step, execute.record());
    if (copy.open().stream().anyMatch(Execution::awaitsApproval)) {
      throw Refusal.conflict(
          "an earlier execution of this instance waits for this organization's approval");
    }
    if (copy.open().isEmpty()) {
      var content =
          new Content(
              execute.record(), copy.cryptography().businessId(step, execute.record(), null));
      new Proving(copy).begin(queued(execute.id(), step, content), execute.lease(), true);
    }
  }

  /** Counts on the open executions being agreed, so that a client need not wait between records. */
  private int stepFor(String type) {
    Terms terms = copy.terms();
    int reached =
        copy.open().stream().mapToInt(Execution::step).reduce(copy.state().lastStep(), Math::max);
    List<Integer> next = terms.order().after(reached);
    return next.stream()
        .filter(step -> terms.step(step).takes(type))
        .findFirst()
        .orElseThrow(
            () -> {
              String expectation =
                  next.isEmpty()
                      ? "has no step left"
                      : "expects a record of type " + terms.step(next.getFirst()).type();
              return Refusal.invalid(
                  "type",
                  "instance " + terms.instanceId() + " " + expectation + ", and this is a " + type);
            });
  }

  /** Refuses what no waiting could mend. */
  private void admit(int step, JsonNode record) {
    var checks = new StepChecks(copy);
    checks.requireAbleToGoOn();
    if (!copy.terms().takesPart(copy.self(), step)) {
      throw Refusal.forbidden(
          "this organization takes no part in workstep " + copy.terms().step(step).name());
    }
    checks.requireShape(step, record);
  }

  private Execution queued(ExecutionId id, int step, Content content) {
    return Execution.queued(id, copy.terms().instanceId(), step, copy.self(), copy.now())
        .carrying(content);
  }
}
