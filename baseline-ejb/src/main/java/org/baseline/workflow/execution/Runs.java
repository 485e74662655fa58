package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.baseline.chain.contracts.OneTimeSigners;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Opcode;
import org.baseline.messaging.Received;
import org.baseline.messaging.outbox.Outbox;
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
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.InstanceState;

/** Opens instances, and takes their locks. */
@ApplicationScoped
public class Runs implements MessageHandler<Runs.Opened> {
  private static final Duration TIME_TO_HEAR_OF_DEPRECATION = Duration.ofHours(1);

  @MessageType(opcode = Opcode.SYNC, name = "instance")
  public record Opened(Charter charter) implements Message {}

  @Inject WorkflowRepository workflows;
  @Inject InstanceRepository instances;
  @Inject Workgroups workgroups;
  @Inject LiveWorkflows live;
  @Inject Locks locks;
  @Inject Outbox outbox;
  @Inject Event<WorkflowChanged> changes;

  private final SecureRandom random = new SecureRandom();

  public Run lock(UUID organizationId, UUID instanceId) {
    return run(instances.lock(organizationId, instanceId));
  }

  /** The instance that a message is about, whose sender must be a party and still a member. */
  public Run lockFor(Received<?> received, UUID instanceId) {
    Run run =
        instances
            .findLocked(received.organizationId(), instanceId)
            .map(this::run)
            .orElseThrow(() -> new NotYet("instance " + instanceId + " has not arrived"));
    run.workgroup().requireMember(received.sender());
    if (!run.otherParties().contains(received.sender())) {
      throw Refusal.forbidden(received.sender() + " is no party to instance " + instanceId);
    }
    return run;
  }

  /** Opens an instance and tells the other parties, since any of them may take the first step. */
  @Transactional
  public Instance instantiate(UUID organizationId, UUID workflowId, WorkflowDraft draft) {
    Workflow workflow =
        workflows
            .find(organizationId, workflowId)
            .orElseThrow(
                () ->
                    Refusal.invalid("workflow_id", "there is no workflow prototype " + workflowId));
    workflow.require(Workflow.Status.DEPLOYED, "instantiated");
    draft.requireNoStatusBut(Instance.Status.INIT);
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
    Run run = open(workflow, heading);
    run.otherParties()
        .forEach(party -> outbox.send(organizationId, party, new Opened(run.instance().charter())));
    return run.instance();
  }

  /** Opens an instance that the others will learn of from its first proposal. */
  Run open(Workflow workflow, Workflow.Heading heading) {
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

  @Override
  public void handle(Received<Opened> received) {
    adopt(received, received.message().charter());
  }

  /** A deprecated workflow is accepted, since the sender may have started before it knew. */
  void adopt(Received<?> received, Charter charter) {
    UUID organizationId = received.organizationId();
    locks.acquire("instance " + organizationId + " " + charter.instanceId());
    if (instances.exists(organizationId, charter.instanceId())) {
      return;
    }
    Workgroup workgroup =
        workgroups.sharedWith(
            organizationId, charter.workgroupId(), received.sender(), charter.rosterVersion());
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
    create(workgroup, charter, received.sender());
  }

  /** Or else a member could keep to rules that the workgroup has replaced. */
  void requireOpenedInTime(Run run) {
    Instance instance = run.instance();
    Workflow workflow = workflows.get(run.organizationId(), instance.workflowId());
    if (workflow.wasDeprecatedBefore(instance.createdAt().minus(TIME_TO_HEAR_OF_DEPRECATION))) {
      throw Refusal.wrongState("the workflow was deprecated before this instance was opened");
    }
  }

  private Run create(Workgroup workgroup, Charter charter, Address opener) {
    LiveWorkflow workflow = live.get(workgroup.organizationId(), charter.workflowId());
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
    Instance instance =
        instances.add(new Instance(workgroup.organizationId(), charter, signers, initial));
    changes.fire(WorkflowChanged.of(instance));
    return new Run(instance, workgroup, workflow);
  }

  private Run run(Instance instance) {
    UUID organizationId = instance.organizationId();
    return new Run(
        instance,
        workgroups.get(organizationId, instance.workgroupId()),
        live.get(organizationId, instance.workflowId()));
  }
}
