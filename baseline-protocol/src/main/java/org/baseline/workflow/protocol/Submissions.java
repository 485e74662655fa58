package org.baseline.workflow.protocol;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Content;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.zk.record.Defaults;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** How this organization's own records enter an instance's queue. */
record Submissions(WorkingCopy copy) {
  void submit(Input.Submit submit) {
    int step =
        copy.terms().process() == null ? nextStepFor(submit.type()) : anyStepFor(submit.type());
    Content content = admit(step, submit.record(), submit.businessId(), submit.position());
    for (Address recipient : submit.recipients()) {
      if (!copy.terms().takesPart(recipient, step)) {
        throw Refusal.invalid(
            "recipients",
            recipient + " takes no part in workstep " + copy.terms().step(step).name());
      }
    }
    Execution queued =
        queued(
            submit.id(),
            step,
            copy.terms().process() == null
                ? calledBySender(content, submit.businessId())
                : content);
    new RecordFiles(copy).requireHeld(queued);
    if (copy.open().isEmpty()) {
      // Behind other executions the rules can only be judged later, when those are agreed.
      var checks = new StepChecks(copy);
      var _ = checks.requireRules(queued, checks.dateFrom(copy.now()));
    }
    copy.publish(queued);
  }

  /**
   * Users hear of the execution once it is proposed, so one that comes too late leaves no trace.
   */
  void execute(Input.Execute execute) {
    if (copy.find(execute.id()).isPresent()) {
      return;
    }
    int step = execute.step();
    Content content = admit(step, execute.record(), null, execute.position());
    if (copy.open().stream().anyMatch(Execution::awaitsApproval)) {
      throw Refusal.conflict(
          "an earlier execution of this instance waits for this organization's approval");
    }
    if (copy.open().isEmpty()) {
      new Proving(copy).begin(queued(execute.id(), step, content), execute.lease(), true);
    }
  }

  /** A queued execution with a newer form of its record. */
  Execution revised(Execution queued, JsonNode record) {
    Content old = queued.content();
    Content content =
        copy.terms().process() == null
            ? new Content(record, old.businessId())
            : new RecordKeys(copy)
                .contentOf(
                    queued.step(),
                    copy.self(),
                    withDefaults(queued.step(), record),
                    old.businessId());
    return queued.carrying(content.buildingOn(old.buildsOn()));
  }

  /** In format 1 the sender's system finds a record again by its own id, whatever the key says. */
  private static Content calledBySender(Content content, String id) {
    return new Content(content.record(), id).buildingOn(content.buildsOn());
  }

  /** Counts on the open executions being agreed, so that a client need not wait between records. */
  private int nextStepFor(String type) {
    Terms terms = copy.terms();
    int reached =
        copy.open().stream().mapToInt(Execution::step).reduce(copy.state().lastStep(), Math::max);
    List<Integer> next = terms.order().after(reached);
    return next.stream()
        .filter(step -> terms.step(step).takes(type))
        .findFirst()
        .orElseThrow(
            () ->
                wrongType(
                    type,
                    next.isEmpty()
                        ? "has no step left"
                        : "expects a record of type " + terms.step(next.getFirst()).type()));
  }

  /** Of several steps that take the type, the one of that name, or else ours that may come next. */
  private int anyStepFor(String type) {
    Terms terms = copy.terms();
    List<Execution> open = copy.open();
    int reached = open.isEmpty() ? copy.state().lastStep() : open.getLast().step();
    return IntStream.range(0, terms.steps().size())
        .filter(step -> terms.step(step).takes(type))
        .boxed()
        .min(
            Comparator.comparing((Integer step) -> !terms.step(step).name().equalsIgnoreCase(type))
                .thenComparing(step -> terms.objectionToProposer(copy.self(), step).isPresent())
                .thenComparing(step -> !terms.order().mayFollow(reached, step)))
        .orElseThrow(
            () ->
                wrongType(
                    type,
                    "has the steps "
                        + terms.steps().stream()
                            .map(Terms.Step::name)
                            .collect(Collectors.joining(", "))));
  }

  private Refusal wrongType(String type, String expectation) {
    return Refusal.invalid(
        "type",
        "instance " + copy.terms().instanceId() + " " + expectation + ", and this is a " + type);
  }

  /** Refuses what no waiting could mend. */
  private Content admit(
      int step, JsonNode given, @Nullable String calledBySender, @Nullable Integer position) {
    var checks = new StepChecks(copy);
    checks.requireAbleToGoOn();
    if (!copy.terms().takesPart(copy.self(), step)) {
      throw Refusal.forbidden(
          "this organization takes no part in workstep " + copy.terms().step(step).name());
    }
    checks.requireProposer(copy.self(), step);
    if (position != null
        && (position < copy.state().position()
            || position > copy.state().position() + copy.open().size())) {
      checks.requirePosition(position);
    }
    JsonNode record = withDefaults(step, given);
    checks.requireShape(step, record);
    return new RecordKeys(copy)
        .contentOf(step, copy.self(), record, calledBySender)
        .buildingOn(position);
  }

  private JsonNode withDefaults(int step, JsonNode record) {
    InstanceProcess process = copy.terms().process();
    return process == null
        ? record
        : Defaults.appliedTo(record, process.spec().steps().get(step).model());
  }

  private Execution queued(ExecutionId id, int step, Content content) {
    return Execution.queued(id, copy.terms().instanceId(), step, copy.self(), copy.now())
        .carrying(content);
  }
}
