package org.baseline.workflow.query;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.chain.following.Leaves;
import org.baseline.identity.Organizations;
import org.baseline.platform.Address;
import org.baseline.registry.Roster;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.InstanceRepository;
import org.baseline.workflow.protocol.state.ExecutionStatus;
import org.baseline.workflow.protocol.state.InstanceStatus;

/** Counts what goes on in a workgroup, as this organization sees it. */
@ApplicationScoped
@Transactional
class AnalyticsCounter {
  private static final int RECENT = 25;

  record Activity(
      Instant timestamp,
      UUID workflowId,
      UUID executionId,
      String proposer,
      ExecutionStatus status) {}

  record Participation(long actionItemsCount, long usersCount, int organizationsCount) {}

  /** Delayed ones are those whose deployment is still pending. */
  record WorkflowCounts(
      long draftCount, long delayedCount, long publishedCount, long deprecatedCount) {}

  record InstanceCounts(
      long init,
      long running,
      long completed,
      long failed,
      long overdue,
      long cancelled,
      long terminated) {}

  /** The Merkle tree of one deployed workflow's Shield. */
  record ShieldTree(UUID workflowId, Address shield, String root, long leafCount) {}

  record Trees(List<ShieldTree> tree) {}

  record WorkgroupAnalytics(
      List<Activity> activity,
      Trees analytics,
      Participation participants,
      WorkflowCounts workflows,
      InstanceCounts instances) {}

  @Inject Workgroups workgroups;
  @Inject Organizations organizations;
  @Inject WorkflowRepository workflows;
  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;
  @Inject Leaves leaves;

  WorkgroupAnalytics analyze(UUID organizationId, UUID workgroupId) {
    Roster roster = workgroups.get(organizationId, workgroupId).roster();
    return new WorkgroupAnalytics(
        executions.recent(organizationId, workgroupId, RECENT).stream()
            .map(
                each ->
                    new Activity(
                        each.createdAt(),
                        each.instanceId().value(),
                        each.id().value(),
                        roster.nameOf(each.proposer()),
                        each.status()))
            .toList(),
        new Trees(
            workflows.with(organizationId, workgroupId, Workflow.Status.DEPLOYED).stream()
                .map(this::tree)
                .toList()),
        new Participation(
            executions.awaitingApproval(organizationId, workgroupId),
            organizations.userCount(organizationId),
            roster.members().size()),
        new WorkflowCounts(
            workflows.count(organizationId, workgroupId, Workflow.Status.DRAFT),
            workflows.count(organizationId, workgroupId, Workflow.Status.PENDING_DEPLOYMENT),
            workflows.count(organizationId, workgroupId, Workflow.Status.DEPLOYED),
            workflows.count(organizationId, workgroupId, Workflow.Status.DEPRECATED)),
        new InstanceCounts(
            instances.count(organizationId, workgroupId, InstanceStatus.INIT),
            instances.count(organizationId, workgroupId, InstanceStatus.RUNNING),
            instances.count(organizationId, workgroupId, InstanceStatus.COMPLETED),
            instances.count(organizationId, workgroupId, InstanceStatus.FAILED),
            instances.count(organizationId, workgroupId, InstanceStatus.OVERDUE),
            instances.count(organizationId, workgroupId, InstanceStatus.CANCELLED),
            instances.count(organizationId, workgroupId, InstanceStatus.TERMINATED)));
  }

  private ShieldTree tree(Workflow workflow) {
    Address shield = requireNonNull(workflow.shield());
    return new ShieldTree(workflow.id(), shield, leaves.root(shield), leaves.count(shield));
  }
}
