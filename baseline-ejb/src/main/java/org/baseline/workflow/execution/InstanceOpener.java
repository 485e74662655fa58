package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.chain.contracts.OneTimeSigners;
import org.baseline.chain.notice.Notices;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Locks;
import org.baseline.platform.Refusal;
import org.baseline.registry.Introductions;
import org.baseline.registry.Member;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.vault.ProtocolKeys;
import org.baseline.workflow.WorkflowChanged;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.design.Version;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowDraft;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Charter;
import org.baseline.workflow.protocol.state.Instance;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.State;
import tools.jackson.databind.JsonNode;

/** Opens instances: our own, and those that a partner's charter describes. */
@ApplicationScoped
public class InstanceOpener {
  @Inject WorkflowRepository workflows;
  @Inject InstanceRepository instances;
  @Inject Workgroups workgroups;
  @Inject LiveWorkflows live;
  @Inject InstanceWriter writer;
  @Inject Castings castings;
  @Inject UsedRecords used;
  @Inject Introductions introductions;
  @Inject StoredLookups lookups;
  @Inject ProtocolKeys keys;
  @Inject Notices notices;
  @Inject Jobs jobs;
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
    LockedInstance opened =
        open(workflow, heading, OpeningTerms.of(draft.parties(), draft.usedInstances()));
    writer.apply(opened, new Input.Open());
    return opened.instance();
  }

  /** Opens an instance that the others will learn of from its first proposal. */
  LockedInstance open(Workflow workflow, Workflow.Heading heading, OpeningTerms terms) {
    Workgroup workgroup = workgroups.named(workflow.organizationId(), workflow.workgroupId());
    LiveWorkflow deployed = live.get(workflow.organizationId(), workflow.id());
    Casting casting =
        deployed.blueprint().process().isPresent()
            ? castings.make(workgroup, deployed, terms)
            : null;
    if (casting == null) {
      terms.requireNoneInFormat1();
    }
    var charter =
        new Charter(
            workflow.id(),
            workgroup.id(),
            heading.name(),
            heading.description(),
            heading.metadata(),
            workgroup.rosterVersionToSend(),
            casting == null
                ? Fr.random(random)
                : secretsOf(workgroup).draw(workflow.id(), casting, random),
            casting);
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
    Refusal.required("name", charter.name());
    Casting casting = charter.casting();
    if (casting != null && !casting.opener().equals(sender)) {
      requireRecalled(workgroup, charter, casting);
    }
    LockedInstance adopted = create(workgroup, charter, sender);
    if (casting != null
        && notices.isKnown(
            adopted.workflow().contracts().shield(), adopted.instance().state().signersDigest())) {
      jobs.submit(new ShieldListener.ReadHead(organizationId, adopted.instance().id()));
    }
    return adopted;
  }

  /** Roles are the opener's to give. After a restore, any party may remind us of what it gave. */
  private void requireRecalled(Workgroup workgroup, Charter charter, Casting casting) {
    // What we open ourselves passes our limits on roles, and lets its parties learn of each other.
    if (casting.opener().equals(workgroup.ownAddress())
        && !secretsOf(workgroup).includes(charter.secret(), charter.workflowId(), casting)) {
      throw Refusal.forbidden("this organization did not open instance " + charter.instanceId());
    }
    if (lookups.catchUpAskedAt(workgroup).isEmpty()) {
      throw new NotYet(
          "the opener's word of instance " + charter.instanceId() + " has not arrived");
    }
  }

  private OwnSecrets secretsOf(Workgroup workgroup) {
    return new OwnSecrets(keys.of(workgroup.organizationId())::pseudonym);
  }

  private LockedInstance create(Workgroup workgroup, Charter charter, Address toldBy) {
    UUID organizationId = workgroup.organizationId();
    LiveWorkflow workflow = live.get(organizationId, charter.workflowId());
    Casting casting = charter.casting();
    if ((casting == null) != workflow.blueprint().process().isEmpty()) {
      throw Refusal.invalid("parties", "an instance names its parties in format 2, and only there");
    }
    List<Member> parties =
        casting == null
            ? partiesByRoster(workgroup, workflow, charter)
            : partiesByRole(workgroup, workflow, casting);
    for (Address needed : List.of(toldBy, workgroup.ownAddress())) {
      if (parties.stream().noneMatch(party -> party.address().equals(needed))) {
        throw Refusal.forbidden(
            workgroup.roster().nameOf(needed) + " takes part in no step of this workflow");
      }
    }
    List<Signer> signers =
        parties.stream()
            .map(
                member ->
                    new Signer(
                        member.address(),
                        OneTimeSigners.addressOf(member.publicKeyValue(), charter.secret())))
            .toList();
    Fr digest = OneTimeSigners.digest(signers.stream().map(Signer::oneTimeAddress).toList());
    Map<String, JsonNode> records =
        casting == null ? Map.of() : used.checked(organizationId, workflow.blueprint(), casting);
    State initial = startOf(workflow.blueprint(), charter.secret(), digest, records);
    StoredInstance instance =
        instances.add(
            new StoredInstance(organizationId, charter, signers, Instance.opened(initial)));
    changes.fire(WorkflowChanged.ofInstance(organizationId, instance.id(), instance.status()));
    return new LockedInstance(instance, workgroup, workflow);
  }

  private static List<Member> partiesByRoster(
      Workgroup workgroup, LiveWorkflow workflow, Charter charter) {
    // An older roster would leave out members, and with them their say in every step.
    if (charter.rosterVersion() < workflow.rosterVersion()) {
      throw Refusal.forbidden(
          "instance " + charter.instanceId() + " names a roster from before its workflow");
    }
    List<Member> members = workgroup.roster().membersAt(charter.rosterVersion());
    List<Address> parties =
        workflow.blueprint().partiesAmong(members.stream().map(Member::address).toList());
    return members.stream().filter(member -> parties.contains(member.address())).toList();
  }

  private List<Member> partiesByRole(Workgroup workgroup, LiveWorkflow workflow, Casting casting) {
    castings.requireWhole(casting, workflow.blueprint().process().orElseThrow());
    introductions.introduce(workgroup, casting.opener(), casting.parties());
    return casting.parties().stream()
        .map(
            party ->
                workgroup
                    .roster()
                    .termOf(party)
                    .orElseThrow(
                        () -> Refusal.forbidden(party + " is not a member of the workgroup")))
        .toList();
  }

  /** A record from an older version of the other workflow may lack what our rules read. */
  private static State startOf(
      Blueprint blueprint, Fr secret, Fr signersDigest, Map<String, JsonNode> records) {
    try {
      return blueprint.circuits().start(secret, signersDigest, records);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(
          "uses", "a record that the instance would use does not fit: " + e.getMessage());
    }
  }
}
