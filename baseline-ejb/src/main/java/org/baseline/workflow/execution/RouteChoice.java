package org.baseline.workflow.execution;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/** Chooses where a record goes. Where that would be a guess, it refuses and says what to name. */
final class RouteChoice {
  private static final int MOST_NAMED = 20;

  private RouteChoice() {}

  /**
   * Empty if nothing takes such a record.
   *
   * @param candidates of those that would start an instance, the latest deployment first
   */
  static Optional<RouteCandidate> among(List<RouteCandidate> candidates, InboundRecord inbound) {
    List<RouteCandidate> named =
        candidates.stream().filter(each -> isNamed(each.workflow(), inbound)).toList();
    if (named.isEmpty()) {
      return Optional.empty();
    }
    List<RouteCandidate> fitting = fitting(named, inbound);
    // A partner chooses its ids, so none may draw to itself a record meant for another workgroup.
    if (fitting.stream().map(each -> each.workflow().workgroupId()).distinct().count() > 1) {
      throw Refusal.invalid(
          "workgroup_id",
          "several workgroups take records of type " + inbound.type() + "; name one");
    }
    RouteCandidate.Kind best = Collections.min(fitting.stream().map(RouteCandidate::kind).toList());
    List<RouteCandidate> rivals =
        fitting.stream().filter(each -> each.kind() == best).distinct().toList();
    return Optional.of(
        best == RouteCandidate.Kind.NEW_INSTANCE ? latest(rivals) : only(rivals, inbound));
  }

  private static boolean isNamed(RouteCandidate.Source workflow, InboundRecord inbound) {
    return (inbound.workgroupId() == null || inbound.workgroupId().equals(workflow.workgroupId()))
        && (inbound.workflowId() == null || inbound.workflowId().equals(workflow.id()));
  }

  private static List<RouteCandidate> fitting(List<RouteCandidate> named, InboundRecord inbound) {
    List<RouteCandidate> ours =
        narrow(
            named,
            each -> each.reaches(List.of()),
            first ->
                Refusal.forbidden(
                    requireNonNullElse(
                        first.steps().getFirst().objection(),
                        "this organization takes no part in workstep "
                            + first.steps().getFirst().name())));
    List<RouteCandidate> addressed =
        narrow(
            ours,
            each -> each.reaches(inbound.recipients()),
            _ ->
                Refusal.invalid(
                    "recipients",
                    "no workstep that could take this %s is open to %s"
                        .formatted(
                            inbound.type(),
                            inbound.recipients().stream()
                                .map(Address::hex)
                                .collect(joining(" and ")))));
    return narrow(
        addressed,
        each -> !each.workflow().held() || inbound.workflowId() != null,
        first ->
            Refusal.conflict(
                "workflow %s would take this %s, but is held until an admin allows it"
                    .formatted(first.workflow().id(), inbound.type())));
  }

  private static List<RouteCandidate> narrow(
      List<RouteCandidate> all,
      Predicate<RouteCandidate> fits,
      Function<RouteCandidate, Refusal> ifNone) {
    List<RouteCandidate> left = all.stream().filter(fits).toList();
    if (left.isEmpty()) {
      throw ifNone.apply(all.getFirst());
    }
    return left;
  }

  /** The workflow that was deployed last, in its highest version. */
  private static RouteCandidate latest(List<RouteCandidate> workflows) {
    UUID initial = workflows.getFirst().workflow().initialWorkflowId();
    return workflows.stream()
        .filter(each -> each.workflow().initialWorkflowId().equals(initial))
        .max(Comparator.comparing(each -> each.workflow().version()))
        .orElseThrow();
  }

  /**
   * How far each has come decides nothing, or a record sent twice would go first to one and then to
   * the other.
   */
  private static RouteCandidate only(List<RouteCandidate> instances, InboundRecord inbound) {
    if (instances.size() == 1) {
      return instances.getFirst();
    }
    String ids =
        instances.stream()
            .limit(MOST_NAMED)
            .map(each -> String.valueOf(each.instanceId()))
            .collect(joining(", "));
    throw new Refusal(
        ErrorCode.CONFLICT,
        List.of(
            new Refusal.Problem(
                "the id %s is in use in %d instances; give one as baseline_id: %s"
                    .formatted(inbound.id(), instances.size(), ids),
                "baseline_id")));
  }
}
