package org.baseline.workflow.deployment;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Logger;
import org.baseline.chain.contracts.DeployedShield;
import org.baseline.chain.contracts.Shields;
import org.baseline.mapping.Mappings;
import org.baseline.mapping.SharedMapping;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Received;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Locks;
import org.baseline.platform.Refusal;
import org.baseline.registry.MembersChanged;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.WorkflowChanged;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.workflow.design.WorkstepRepository;
import org.baseline.zk.groth16.VerifyingKey;
import org.jspecify.annotations.Nullable;

/**
 * Takes a deployment into service here, or undoes it, and counts the verdicts of format 1. There
 * every node counts for itself, so a workflow reads "deployed" anywhere only when all have it, and
 * one refusal undoes it everywhere. For format 2, see {@link MemberRollout}.
 */
@ApplicationScoped
class Rollout implements MessageHandler<Verdict> {
  private static final Logger LOG = Logger.getLogger(Rollout.class.getName());

  @Inject WorkflowRepository workflows;
  @Inject WorkstepRepository worksteps;
  @Inject DeploymentRepository deployments;
  @Inject Workgroups workgroups;
  @Inject Mappings mappings;
  @Inject DeploymentKeys deploymentKeys;
  @Inject Shields shields;
  @Inject Offers offers;
  @Inject HoldPolicy holds;
  @Inject Outbox outbox;
  @Inject Locks locks;
  @Inject Event<WorkflowChanged> changes;

  static DeployedShield shieldOf(Deployment.Contracts contracts) {
    return new DeployedShield(contracts.shield(), contracts.verifier(), contracts.block());
  }

  /** Takes the workgroup's lock first, so that no member can join unnoticed as it goes live. */
  Optional<Deployment> lock(UUID organizationId, UUID deploymentId) {
    deployments
        .workgroupOf(organizationId, deploymentId)
        .ifPresent(id -> workgroups.lock(organizationId, id));
    return deployments.findLocked(organizationId, deploymentId);
  }

  Optional<Deployment> lockPending(UUID organizationId, UUID deploymentId) {
    return lock(organizationId, deploymentId).filter(Deployment::isPending);
  }

  /** This organization has checked the keys, or made them. */
  void accept(Deployment deployment, Blueprint blueprint, List<VerifyingKey> keys) {
    Workgroup workgroup = workgroupOf(deployment);
    if (deployment.acceptors().contains(workgroup.ownAddress())) {
      return;
    }
    if (isShieldTaken(deployment)) {
      refuse(deployment, "its keys and its Shield are those of another workflow");
      return;
    }
    deploymentKeys.putIntoService(deployment, blueprint, keys);
    deployment.trustKeys();
    deployment.acceptedBy(workgroup.ownAddress());
    if (!deployment.deployer().equals(workgroup.ownAddress())) {
      tellParties(deployment, workgroup, null);
    }
    goLiveIfAllHaveIt(deployment, workgroup);
  }

  /**
   * A signature names the Shield and not the workflow. Were two to share one, what we sign without
   * asking in the one would pass for our approval in the other.
   */
  private boolean isShieldTaken(Deployment deployment) {
    Address shield = deployment.contracts().orElseThrow().shield();
    locks.acquire("shield " + deployment.organizationId() + " " + shield);
    if (deployments.anyHolds(deployment.organizationId(), shield)) {
      return true;
    }
    deployment.holdShield();
    return false;
  }

  @Transactional
  void refuse(UUID organizationId, UUID deploymentId, String reason) {
    lockPending(organizationId, deploymentId).ifPresent(deployment -> refuse(deployment, reason));
  }

  void refuse(Deployment deployment, String reason) {
    Workgroup workgroup = workgroupOf(deployment);
    if (deployment.contracts().isPresent()) {
      tellParties(deployment, workgroup, reason);
    }
    undo(deployment, workgroup, reason);
  }

  @Override
  public void handle(Received<Verdict> received) {
    UUID organizationId = received.organizationId();
    Verdict verdict = received.message();
    if (deployments.workgroupOf(organizationId, verdict.deploymentId()).isEmpty()) {
      throw new NotYet("the offer has not arrived");
    }
    lockPending(organizationId, verdict.deploymentId())
        .filter(deployment -> !deployment.isMemberByMember())
        .ifPresent(deployment -> count(deployment, received.sender(), verdict));
  }

  private void count(Deployment deployment, Address sender, Verdict verdict) {
    Workgroup workgroup = workgroupOf(deployment);
    if (!deployment.awaited(workgroup).contains(sender)) {
      throw Refusal.forbidden("no verdict was awaited from " + sender);
    }
    String name = workgroup.roster().nameOf(sender);
    if (verdict.refusal() != null) {
      undo(deployment, workgroup, name + " refused it: " + verdict.refusal());
    } else if (!verdict.terms().equals(deployment.terms())) {
      refuse(deployment, name + " was offered other terms");
    } else {
      deployment.acceptedBy(sender);
      goLiveIfAllHaveIt(deployment, workgroup);
    }
  }

  void stopWaitingForThoseRemoved(@Observes MembersChanged change) {
    UUID organizationId = change.organizationId();
    for (Workflow pending :
        workflows.with(organizationId, change.workgroupId(), Workflow.Status.PENDING_DEPLOYMENT)) {
      lockPending(organizationId, requireNonNull(pending.deploymentId()))
          .ifPresent(deployment -> goLiveIfAllHaveIt(deployment, workgroupOf(deployment)));
    }
  }

  private void goLiveIfAllHaveIt(Deployment deployment, Workgroup workgroup) {
    boolean awaitsAnswers =
        deployment.isMemberByMember() && deployment.deployer().equals(workgroup.ownAddress());
    if (!awaitsAnswers && deployment.awaited(workgroup).isEmpty()) {
      goLive(deployment, workgroup);
    }
  }

  void goLive(Deployment deployment, Workgroup workgroup) {
    UUID organizationId = deployment.organizationId();
    Deployment.Contracts contracts = deployment.contracts().orElseThrow();
    deployment.goLive();
    shields.track(organizationId, shieldOf(contracts));
    for (SharedMapping mapping : deployment.definition().mappings()) {
      if (!deployment.deployer().equals(workgroup.ownAddress())) {
        mappings.receive(organizationId, workgroup.id(), deployment.deployer(), mapping);
      }
    }
    holds.considerGoingLive(deployment, workgroup);
    Workflow workflow = workflows.lock(organizationId, deployment.workflowId());
    workflow.deployAt(contracts.shield());
    offers.sendToThoseWhoJoinedMeanwhile(deployment);
    changes.fire(WorkflowChanged.of(workflow));
  }

  /** The author gets its draft back with the reason; the others keep nothing of it. */
  private void undo(Deployment deployment, Workgroup workgroup, String reason) {
    UUID organizationId = deployment.organizationId();
    LOG.warning(() -> "workflow " + deployment.workflowId() + " was not deployed: " + reason);
    deployment.fail();
    deploymentKeys.takeOutOfService(deployment);
    workflows
        .findLocked(organizationId, deployment.workflowId())
        .filter(workflow -> deployment.id().equals(workflow.deploymentId()))
        .ifPresent(
            workflow -> {
              workflow.returnToDraft(reason);
              holds.forget(workflow);
              changes.fire(WorkflowChanged.of(workflow));
              if (!deployment.deployer().equals(workgroup.ownAddress())) {
                worksteps.in(workflow).forEach(worksteps::remove);
                workflows.remove(workflow);
              }
            });
  }

  void tellParties(Deployment deployment, Workgroup workgroup, @Nullable String refusal) {
    List<Address> parties = deployment.parties(workgroup.roster());
    if (deployment.isMemberByMember()
        && workgroup.counterparties().contains(deployment.deployer())) {
      outbox.send(
          deployment.organizationId(),
          deployment.deployer(),
          new MemberVerdict(deployment.id(), refusal));
    } else if (parties.contains(workgroup.ownAddress())) {
      workgroup.counterparties().stream()
          .filter(parties::contains)
          .forEach(
              party ->
                  outbox.send(
                      deployment.organizationId(),
                      party,
                      new Verdict(deployment.id(), deployment.terms(), refusal)));
    }
  }

  private Workgroup workgroupOf(Deployment deployment) {
    return workgroups.get(deployment.organizationId(), deployment.workgroupId());
  }
}
