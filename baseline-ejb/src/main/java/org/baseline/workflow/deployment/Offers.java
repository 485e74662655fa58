package org.baseline.workflow.deployment;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.ceremony.Transcripts;
import org.baseline.messaging.Artifacts;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.registry.MembersChanged;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;

/** Sends a deployment of format 1, with its keys, to those who should have it. */
@ApplicationScoped
class Offers {
  @Inject WorkflowRepository workflows;
  @Inject DeploymentRepository deployments;
  @Inject Workgroups workgroups;
  @Inject Artifacts artifacts;
  @Inject Outbox outbox;

  void sendToParties(Deployment deployment) {
    Workgroup workgroup = workgroupOf(deployment);
    send(
        deployment,
        deployment.parties(workgroup.roster()).stream()
            .filter(workgroup.counterparties()::contains)
            .toList());
  }

  /** The founder has every workflow, so it is the one to pass on what a newcomer has missed. */
  void sendToThoseWhoJoinedMeanwhile(Deployment deployment) {
    Workgroup workgroup = workgroupOf(deployment);
    if (workgroup.isFoundedHere() && !deployment.isMemberByMember()) {
      List<Address> parties = deployment.parties(workgroup.roster());
      send(
          deployment,
          workgroup.counterparties().stream().filter(member -> !parties.contains(member)).toList());
    }
  }

  void welcome(@Observes MembersChanged change) {
    UUID organizationId = change.organizationId();
    if (workgroups.get(organizationId, change.workgroupId()).isFoundedHere()) {
      for (Workflow workflow :
          workflows.with(organizationId, change.workgroupId(), Workflow.Status.DEPLOYED)) {
        Deployment deployment =
            deployments.get(organizationId, requireNonNull(workflow.deploymentId()));
        if (!deployment.isMemberByMember()) {
          send(deployment, change.joined());
        }
      }
    }
  }

  private void send(Deployment deployment, List<Address> recipients) {
    UUID organizationId = deployment.organizationId();
    var offer =
        new Offer(
            deployment.id(),
            deployment.deployer(),
            deployment.rosterVersion(),
            deployment.definition(),
            deployment.keys().orElseThrow(),
            deployment.contracts().orElseThrow());
    Transcripts transcripts = offer.keys().transcripts();
    List<Address> haveTheKeys = transcripts == null ? List.of() : transcripts.contributors();
    for (Address recipient : recipients) {
      outbox.send(organizationId, recipient, offer);
      if (!haveTheKeys.contains(recipient)) {
        offer.keys().artifacts().forEach(hash -> artifacts.send(organizationId, recipient, hash));
      }
    }
  }

  private Workgroup workgroupOf(Deployment deployment) {
    return workgroups.get(deployment.organizationId(), deployment.workgroupId());
  }
}
