package org.baseline.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Locks;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.vault.ProtocolKeys;
import org.baseline.zk.step.InstanceState;
import org.jspecify.annotations.Nullable;

/** Routes a record to an instance and a step, and queues it to be proved. */
@ApplicationScoped
@Transactional
public class Intake {
  /** Where a record went. */
  record Receipt(Run run, Execution execution) {}

  /** The same, for other contexts. */
  public record Queued(UUID instanceId, UUID executionId) {}

  /** The execution that carries a record, which an earlier message may have brought. */
  public record Once(UUID executionId, boolean isRepeat) {}

  /** What a step takes, and whether its records are due on chain. */
  public record Destination(String type, MappingModel model, boolean needsFinality) {}

  @Inject WorkflowRepository workflows;
  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;
  @Inject LiveWorkflows live;
  @Inject Runs runs;
  @Inject Proposer proposer;
  @Inject RecordChecker checker;
  @Inject Arbiter arbiter;
  @Inject Journal journal;
  @Inject Locks locks;
  @Inject ProtocolKeys keys;

  public Queued queue(UUID organizationId, InboundRecord inbound) {
    Execution execution = accept(organizationId, inbound).execution();
    return new Queued(execution.instanceId(), execution.id());
  }

  /** Queues a message unless it has been, and did not end rejected. Then it is tried afresh. */
  public Once queueOnce(UUID organizationId, InboundRecord inbound) {
    for (int attempt = 1; ; attempt++) {
      String messageId = inbound.messageId() + " " + attempt;
      Optional<Execution> earlier =
          executions.find(organizationId, executionOf(organizationId, messageId));
      if (earlier.isEmpty()) {
        return new Once(queue(organizationId, inbound.as(messageId)).executionId(), false);
      }
      if (earlier.get().wasAgreed() || earlier.get().status() == Execution.Status.PROPOSED) {
        return new Once(earlier.get().id(), true);
      }
    }
  }

  /**
   * The step of this name or type, in the workflow that was deployed last of those that have one.
   */
  public Optional<Destination> destination(
      UUID organizationId, String type, @Nullable UUID workflowId) {
    return Stream.of(Workflow.Status.DEPLOYED, Workflow.Status.DEPRECATED)
        .flatMap(status -> workflows.with(organizationId, null, status).stream())
        .filter(workflow -> workflowId == null || workflowId.equals(workflow.id()))
        .map(workflow -> live.get(organizationId, workflow.id()).blueprint())
        .flatMap(
            blueprint ->
                IntStream.range(0, blueprint.stepCount())
                    .filter(step -> takes(blueprint, step, type))
                    .mapToObj(
                        step ->
                            new Destination(
                                blueprint.typeOf(step),
                                blueprint.model(step),
                                blueprint.step(step).requireFinality())))
        .findFirst();
  }

  Receipt accept(UUID organizationId, InboundRecord inbound) {
    // Two messages about one new id must not each start an instance.
    locks.acquire("record " + organizationId + " " + inbound.id());
    UUID executionId =
        inbound.messageId() == null
            ? UUID.randomUUID()
            : executionOf(organizationId, inbound.messageId());
    Optional<Execution> repeated = executions.find(organizationId, executionId);
    if (repeated.isPresent()) {
      return repeat(repeated.get(), inbound);
    }

    requireRoom(organizationId);
    Run run =
        Optional.ofNullable(inbound.baselineId())
            .map(id -> runs.lock(organizationId, id))
            .orElseGet(() -> route(organizationId, inbound));
    List<Execution> open = executions.open(run.instance());
    int step = nextStep(run, open, inbound.type());
    proposer.admit(run, step, inbound.payload());
    for (Address recipient : inbound.recipients()) {
      if (!run.takesPart(recipient, step)) {
        throw Refusal.invalid(
            "recipients",
            recipient + " takes no part in workstep " + run.blueprint().step(step).name());
      }
    }
    if (open.isEmpty()) {
      // Behind other executions the rules can only be judged later, when those are agreed.
      checker.check(run, step, inbound.payload());
    }
    Execution execution = proposer.enqueue(run, executionId, step, inbound.payload(), inbound.id());
    journal.note(run, execution);
    arbiter.review(run);
    return new Receipt(run, execution);
  }

  /** Requests that come together may each take the last place; the limit need not be exact. */
  private void requireRoom(UUID organizationId) {
    int limit = Setting.WORKFLOW_MAX_QUEUED.positive();
    if (executions.countQueued(organizationId) >= limit) {
      throw new Refusal(
          ErrorCode.TOO_MANY_REQUESTS,
          limit + " records already wait to be proved; send this one again later");
    }
  }

  /** Parties that may not see the record get its id, and a message may be named for its content. */
  private UUID executionOf(UUID organizationId, String messageId) {
    return keys.of(organizationId).pseudonym("message " + messageId);
  }

  private Receipt repeat(Execution earlier, InboundRecord inbound) {
    if (!inbound.id().equals(earlier.businessId())
        || !earlier.record().equals(Optional.of(inbound.payload()))) {
      throw Refusal.conflict("message_id " + inbound.messageId() + " was used for another record");
    }
    return new Receipt(runs.lock(earlier.organizationId(), earlier.instanceId()), earlier);
  }

  /** A partner chooses its ids, so none may draw to itself a record meant for another workgroup. */
  private Run route(UUID organizationId, InboundRecord inbound) {
    Map<UUID, UUID> known = instancesByWorkgroup(organizationId, inbound);
    List<Workflow> fitting = workflowsBeginningWith(organizationId, inbound);
    var workgroups = new HashSet<>(known.keySet());
    fitting.forEach(workflow -> workgroups.add(workflow.workgroupId()));
    if (workgroups.size() > 1) {
      throw Refusal.invalid(
          "workgroup_id",
          "several workgroups take records of type " + inbound.type() + "; name one");
    }
    return known.values().stream()
        .findFirst()
        .map(id -> runs.lock(organizationId, id))
        .orElseGet(() -> start(fitting, inbound));
  }

  /** An order and an unrelated claim may share a number, so the workflow must know the type. */
  private Map<UUID, UUID> instancesByWorkgroup(UUID organizationId, InboundRecord inbound) {
    var newest = new HashMap<UUID, UUID>();
    for (var known : executions.knownAs(organizationId, inbound.id())) {
      UUID workflowId = instances.workflowOf(organizationId, known.instanceId());
      Blueprint blueprint = live.get(organizationId, workflowId).blueprint();
      if (isAllowed(blueprint, inbound)
          && IntStream.range(0, blueprint.stepCount())
              .anyMatch(step -> takes(blueprint, step, inbound.type()))) {
        newest.putIfAbsent(blueprint.definition().workgroupId(), known.instanceId());
      }
    }
    return newest;
  }

  private List<Workflow> workflowsBeginningWith(UUID organizationId, InboundRecord inbound) {
    return workflows.with(organizationId, inbound.workgroupId(), Workflow.Status.DEPLOYED).stream()
        .filter(
            workflow -> {
              Blueprint blueprint = live.get(organizationId, workflow.id()).blueprint();
              return isAllowed(blueprint, inbound) && takes(blueprint, 0, inbound.type());
            })
        .toList();
  }

  /** Takes the workflow that was deployed last, in its highest version. */
  private Run start(List<Workflow> fitting, InboundRecord inbound) {
    if (fitting.isEmpty()) {
      throw new Refusal(
          ErrorCode.NOT_FOUND,
          List.of(
              new Refusal.Problem(
                  "no deployed workflow begins with a record of type %s, and none with such a step knows the id %s"
                      .formatted(inbound.type(), inbound.id()),
                  "type")));
    }
    Workflow chosen =
        fitting.stream()
            .filter(
                workflow ->
                    workflow.initialWorkflowId().equals(fitting.getFirst().initialWorkflowId()))
            .max(Comparator.comparing(Workflow::version))
            .orElseThrow();
    return runs.open(chosen, chosen.heading());
  }

  /** Counts on the open executions being agreed, so that a client need not wait between records. */
  private static int nextStep(Run run, List<Execution> open, String type) {
    InstanceState state = run.instance().state();
    int reached =
        open.stream()
            .mapToInt(Execution::step)
            .max()
            .orElse(state.position() == 0 ? -1 : state.lastStep());
    Blueprint blueprint = run.blueprint();
    boolean hasNext = reached + 1 < blueprint.stepCount();
    if (hasNext && takes(blueprint, reached + 1, type)) {
      return reached + 1;
    }
    if (reached >= 0
        && blueprint.step(reached).settings().repeatable()
        && takes(blueprint, reached, type)) {
      return reached;
    }
    String expectation =
        hasNext ? "expects a record of type " + blueprint.typeOf(reached + 1) : "has no step left";
    throw Refusal.invalid(
        "type", "instance " + run.instance().id() + " " + expectation + ", and this is a " + type);
  }

  private static boolean isAllowed(Blueprint blueprint, InboundRecord inbound) {
    Definition definition = blueprint.definition();
    return (inbound.workgroupId() == null || inbound.workgroupId().equals(definition.workgroupId()))
        && (inbound.workflowId() == null || inbound.workflowId().equals(definition.workflowId()));
  }

  private static boolean takes(Blueprint blueprint, int step, String type) {
    return type.equalsIgnoreCase(blueprint.typeOf(step))
        || type.equalsIgnoreCase(blueprint.step(step).name());
  }
}
