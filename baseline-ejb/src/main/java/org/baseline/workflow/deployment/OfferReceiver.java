package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Received;
import org.baseline.platform.Address;
import org.baseline.platform.Locks;
import org.baseline.platform.Refusal;
import org.baseline.registry.Member;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.WorkflowChanged;
import org.baseline.workflow.design.StepDefinition;
import org.baseline.workflow.design.Versions;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.workflow.design.Workstep;
import org.baseline.workflow.design.WorkstepRepository;
import org.baseline.workflow.execution.InstanceRepository;

/** Files a counterparty's workflow as pending, and has its keys and contracts audited. */
@ApplicationScoped
class OfferReceiver implements MessageHandler<AnyOffer> {
  private static final Duration TIME_TO_DEPLOY = Duration.ofDays(1);

  @Inject WorkflowRepository workflows;
  @Inject WorkstepRepository worksteps;
  @Inject InstanceRepository instances;
  @Inject DeploymentRepository deployments;
  @Inject Workgroups workgroups;
  @Inject Versions versions;
  @Inject Rollout rollout;
  @Inject HoldPolicy holds;
  @Inject Locks locks;
  @Inject Jobs jobs;
  @Inject Event<WorkflowChanged> changes;
  @Inject Clock clock;

  @Override
  public void handle(Received<AnyOffer> received) {
    UUID organizationId = received.organizationId();
    AnyOffer offer = received.message();
    Definition definition = offer.definition();
    Workgroup workgroup =
        workgroups.sharedWith(
            organizationId, definition.workgroupId(), received.sender(), offer.rosterVersion());
    locks.acquire("offer " + organizationId + " " + definition.workflowId());
    Deployment offered =
        offer instanceof Offer toAll
            ? new Deployment(
                organizationId,
                offer.deploymentId(),
                toAll.deployer(),
                offer.rosterVersion(),
                definition)
            : Deployment.memberByMember(
                organizationId, offer.deploymentId(), received.sender(), definition);
    offered.useKeys(offer.keys());
    offered.useContracts(offer.contracts());
    if (deployments.workgroupOf(organizationId, offered.id()).isEmpty()) {
      vouchers(offered, workgroup, received.sender()).forEach(offered::acceptedBy);
      consider(deployments.add(offered), workgroup, received.sender());
    } else if (offered.isMemberByMember()) {
      reconsider(offered, workgroup);
    }
  }

  /** What made us refuse may have changed, and our acceptance may have been lost. */
  private void reconsider(Deployment offered, Workgroup workgroup) {
    Deployment known = rollout.lock(offered.organizationId(), offered.id()).orElseThrow();
    if (!known.isMemberByMember() || !known.terms().equals(offered.terms())) {
      throw Refusal.forbidden(
          offered.deployer() + " offered other terms under an id that is taken");
    }
    if (known.isLive()) {
      rollout.tellParties(known, workgroup, null);
    } else if (!known.isPending()) {
      known.reopen();
      consider(known, workgroup, known.deployer());
    }
  }

  private void consider(Deployment deployment, Workgroup workgroup, Address sender) {
    UUID organizationId = deployment.organizationId();
    Definition definition = deployment.definition();
    Workflow workflow;
    try {
      workflow = admit(deployment, workgroup, sender);
    } catch (Refusal unfit) {
      rollout.refuse(deployment, unfit.reason());
      return;
    }
    workflow.beginDeployment(deployment.id());
    workflows.add(workflow);
    holds.considerOffer(deployment, workgroup);
    for (int i = 0; i < definition.steps().size(); i++) {
      worksteps.add(new Workstep(workflow, i + 1, definition.steps().get(i)));
    }
    jobs.submit(new OfferVerifier.Audit(organizationId, deployment.id()));
    changes.fire(WorkflowChanged.of(workflow));
  }

  /** Whose acceptance the offer stands for: its deployer's, or for a newcomer, everyone's. */
  private static List<Address> vouchers(
      Deployment deployment, Workgroup workgroup, Address sender) {
    if (deployment.isMemberByMember()) {
      return List.of(sender);
    }
    List<Address> parties = deployment.parties(workgroup.roster());
    boolean isParty = parties.contains(workgroup.ownAddress());
    if (!sender.equals(isParty ? deployment.deployer() : workgroup.founder())) {
      throw Refusal.forbidden(sender + " offered a workflow that it did not deploy");
    }
    return isParty ? List.of(sender) : parties;
  }

  /** An old roster would keep a member out of the keys, and out of the instances too. */
  private void requireNobodyLeftOut(Deployment deployment, Workgroup workgroup) {
    List<Address> parties = deployment.parties(workgroup.roster());
    if (!parties.contains(workgroup.ownAddress())) {
      return;
    }
    Instant earliestStart = clock.instant().minus(TIME_TO_DEPLOY);
    for (Member member : workgroup.roster().members()) {
      if (!parties.contains(member.address()) && member.joinedAt().isBefore(earliestStart)) {
        throw Refusal.conflict(
            "it leaves out " + member.name() + ", a member for more than a day; deploy it again");
      }
    }
  }

  private Workflow admit(Deployment deployment, Workgroup workgroup, Address sender) {
    // The founder passes on others' workflows, and may also misname their deployer.
    for (Address source : List.of(sender, deployment.deployer())) {
      if (!workgroup.takesWorkflowsFrom(source)) {
        throw Refusal.forbidden("we take no workflows from " + workgroup.roster().nameOf(source));
      }
    }
    requireNobodyLeftOut(deployment, workgroup);
    PrivateRosters.requireFit(deployment, workgroup);
    Optional.ofNullable(deployment.definition().process())
        .ifPresent(process -> NoticePolicy.requireAcceptable(process.noticeSeconds()));
    UUID organizationId = deployment.organizationId();
    Definition definition = deployment.definition();
    Optional<Workflow> known = workflows.find(organizationId, definition.workflowId());
    if (known.filter(each -> each.status() == Workflow.Status.PENDING_DEPLOYMENT).isPresent()) {
      throw new NotYet("an earlier deployment of the workflow is still open");
    }
    List<UUID> stepIds = definition.steps().stream().map(StepDefinition::id).distinct().toList();
    if (known.isPresent()
        || instances.find(organizationId, definition.workflowId()).isPresent()
        || stepIds.size() != definition.steps().size()
        || stepIds.stream().anyMatch(id -> worksteps.find(organizationId, id).isPresent())) {
      throw Refusal.conflict("the workflow uses an id that is taken");
    }
    var workflow =
        new Workflow(
            organizationId,
            definition.workflowId(),
            workgroup.id(),
            definition.initialWorkflowId(),
            new Workflow.Heading(
                definition.name(),
                definition.description(),
                Refusal.required("version", definition.version()),
                definition.metadata()));
    if (definition.process() != null) {
      workflow.setOut(definition.process().terms());
    }
    versions.requireUnused(workflow);
    return workflow;
  }
}
