package org.baseline.workflow.deployment;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;

/** Says who has accepted a workflow, as far as this organization knows. */
@ApplicationScoped
@Transactional
public class Acceptances {
  @Inject WorkflowRepository workflows;
  @Inject DeploymentRepository deployments;
  @Inject MemberVerdicts verdicts;
  @Inject Workgroups workgroups;

  /** The workflow must be live here. */
  public Acceptance of(UUID organizationId, UUID workflowId, Address member) {
    Workflow workflow = workflows.get(organizationId, workflowId);
    Deployment deployment =
        deployments.get(organizationId, requireNonNull(workflow.deploymentId()));
    Address self = workgroups.get(organizationId, workflow.workgroupId()).ownAddress();
    if (!deployment.isMemberByMember()
        || member.equals(self)
        || member.equals(deployment.deployer())) {
      return new Acceptance(member, Acceptance.Status.ACCEPTED, null);
    }
    return deployment.deployer().equals(self)
        ? verdicts.of(deployment, List.of(member)).getFirst()
        : new Acceptance(member, Acceptance.Status.UNKNOWN, null);
  }

  /** The members that are known to be awaited, or to have refused. */
  public List<Acceptance> outstanding(Deployment deployment, Workgroup workgroup) {
    if (deployment.isMemberByMember() && deployment.deployer().equals(workgroup.ownAddress())) {
      return verdicts.of(deployment, workgroup.counterparties()).stream()
          .filter(each -> !each.is(Acceptance.Status.ACCEPTED))
          .toList();
    }
    List<Address> awaited = deployment.isPending() ? deployment.awaited(workgroup) : List.of();
    return awaited.stream()
        .map(member -> new Acceptance(member, Acceptance.Status.AWAITED, null))
        .toList();
  }
}
