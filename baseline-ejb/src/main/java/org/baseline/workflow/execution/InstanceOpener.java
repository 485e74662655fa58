package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.chain.contracts.OneTimeSigners;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Locks;
import org.baseline.platform.Refusal;
import org.baseline.registry.Member;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.WorkflowChanged;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.design.Version;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowDraft;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.state.Charter;
import org.baseline.workflow.protocol.state.Instance;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.InstanceState;

/** Opens instances: our own, and those that a partner's charter describes. */
@ApplicationScoped
public class InstanceOpener {
  @Inject WorkflowRepository workflows;
  @Inject InstanceRepository instances;
  @Inject Workgroups workgroups;
  @Inject LiveWorkflows live;
  @Inject InstanceWriter writer;
  @Inject Locks locks;
  @Inject Event<WorkflowChanged> changes;

  private final SecureRandom random = new SecureRandom();

  /** Opens an instance and tells the other parties, since any of them may take the first step. */
  @Transactional
  public StoredInstance instantiate(UUID organizationId, UUID workflowId, WorkflowDraft draft) {
    Workflow workflow =
        workflows
            .find(organizationId, workflowId)
            .orElseThrow(
                () ->
                    Refusal.invalid("workflow_id", "there is no workflow prototype " + workflowId));
    workflow.require(Workflow.Status.DEPLOYED, "instantiated");
    draft.requireNoStatusBut(InstanceStatus.INIT);
    Workflow.Heading heading = draft.over(workflow.heading());
    if (draft.version() != null
        && Version.parse(draft.version()).compareTo(workflow.version()) != 0) {
      throw Refusal.invalid(
          "version", "an instance has its prototype's version, " + workflow.heading().version());
    }
    if (draft.workgroupId() != null && !draft.workgroupId().equals(workflow.workgroupId())) {
      throw Refusal.invalid(
          "workgroup_id", "the prototype belongs to workgroup " + workflow.workgroupId());
    }
    LockedInstance opened = open(workflow, heading);
    writer.apply(opened, new Input.Open());
    return opened.instance();
  }

  /** Opens an instance that the others will learn of from its first proposal. */
  LockedInstance open(Workflow workflow, Workflow.Heading heading) {
    Workgroup workgroup = workgroups.named(workflow.organizationId(), workflow.workgroupId());
    var charter =
        new Charter(
            workflow.id(),
            workgroup.id(),
            heading.name(),
            heading.description(),
            heading.metadata(),
            workgroup.roster().version(),
            Fr.random(random));
    return create(workgroup, charter, workgroup.ownAddress());
  }

  /** A deprecated workflow is accepted, since the sender may have started before it knew. */
  LockedInstance adopt(UUID organizationId, Address sender, Charter charter) {
    locks.acquire("instance " + organizationId + " " + charter.instanceId());
    Optional<StoredInstance> known =
        instances.findLocked(organizationId, charter.instanceId().value());
    if (known.isPresent()) {
      return writer.holding(known.get());
    }
    Workgroup workgroup =
        workgroups.sharedWith(
            organizationId, charter.workgroupId(), sender, charter.rosterVersion());
    Workflow workflow =
        workflows
            .find(organizationId, charter.workflowId())
            .filter(Workflow::isLive)
            .orElseThrow(
                () -> new NotYet("workflow " + charter.workflowId() + " is not deployed here"));
    if (!workflow.workgroupId().equals(workgroup.id())) {
      throw Refusal.forbidden("workflow " + workflow.id() + " belongs to another workgroup");
    }
    // An older roster would leave out members, and with them their say in every step.
    if (charter.rosterVersion() < live.get(organizationId, workflow.id()).rosterVersion()) {
      throw Refusal.forbidden(
          "instance " + charter.instanceId() + " names a roster from before its workflow");
    }
    Refusal.required("name", charter.name());
    return create(workgroup, charter, sender);
  }

  private LockedInstance create(Workgroup workgroup, Charter charter, Address opener) {
    UUID organizationId = workgroup.organizationId();
    LiveWorkflow workflow = live.get(organizationId, charter.workflowId());
    List<Member> members = workgroup.roster().membersAt(charter.rosterVersion());
    List<Address> parties =
        workflow.blueprint().partiesAmong(members.stream().map(Member::address).toList());
    for (Address needed : List.of(opener, workgroup.ownAddress())) {
      if (!parties.contains(needed)) {
        throw Refusal.forbidden(
            workgroup.roster().nameOf(needed) + " takes part in no step of this workflow");
      }
    }
    List<Signer> signers =
        members.stream()
            .filter(member -> parties.contains(member.address()))
            .map(
                member ->
                    new Signer(
                        member.address(),
                        OneTimeSigners.addressOf(member.publicKeyValue(), charter.secret())))
            .toList();
    Fr digest = OneTimeSigners.digest(signers.stream().map(Signer::oneTimeAddress).toList());
    InstanceState initial =
        InstanceState.initial(charter.secret(), digest, workflow.blueprint().stepCount());
    StoredInstance instance =
        instances.add(
            new StoredInstance(organizationId, charter, signers, Instance.opened(initial)));
    changes.fire(WorkflowChanged.ofInstance(organizationId, instance.id(), instance.status()));
    return new LockedInstance(instance, workgroup, workflow);
  }
}
