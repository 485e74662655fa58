package org.baseline.workflow.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.baseline.chain.contracts.Transition;
import org.baseline.platform.Address;
import org.baseline.platform.Setting;
import org.baseline.registry.Roster;
import org.baseline.registry.Workgroup;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Deployment;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.design.StepDefinition;
import org.baseline.workflow.design.StepSettings;
import org.baseline.workflow.protocol.Terms;
import org.baseline.workflow.protocol.state.InstanceId;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.zk.step.WorkflowCircuits;

/** An instance whose lock this transaction holds, with its workgroup and its compiled workflow. */
public record LockedInstance(StoredInstance instance, Workgroup workgroup, LiveWorkflow workflow) {
  public UUID organizationId() {
    return instance.organizationId();
  }

  public Address self() {
    return workgroup.ownAddress();
  }

  public Blueprint blueprint() {
    return workflow.blueprint();
  }

  public List<Address> participantsOf(int step) {
    return blueprint().participantsOf(step, instance.parties());
  }

  public UUID idOfStep(int step) {
    return instance.idOfStep(blueprint().step(step).id());
  }

  /** What the parties sign, and the Shield takes. */
  Transition onChain(int step, ProvedTransition proved) {
    Deployment.Contracts contracts = workflow.contracts();
    return new Transition(
        contracts.chainId(),
        contracts.shield(),
        step,
        proved.previous(),
        proved.next(),
        proved.signersDigest());
  }

  Terms terms() {
    Roster roster = workgroup.roster();
    List<Address> parties = instance.parties();
    return new Terms(
        new InstanceId(instance.id()),
        instance.charter(),
        self(),
        parties.stream()
            .map(party -> new Terms.Party(party, roster.nameOf(party), roster.includes(party)))
            .toList(),
        IntStream.range(0, blueprint().stepCount()).mapToObj(i -> termsOf(i, parties)).toList(),
        ((WorkflowCircuits) blueprint().circuits()).order(),
        Setting.WORKFLOW_ANCHOR_GRACE.duration(),
        Setting.WORKFLOW_REMIND_AFTER.duration());
  }

  private Terms.Step termsOf(int index, List<Address> parties) {
    StepDefinition step = blueprint().step(index);
    StepSettings settings = step.settings();
    var reads = new ArrayList<>(blueprint().earlierStepsReadBy(index));
    if (settings.repeatable()) {
      reads.add(index);
    }
    return new Terms.Step(
        step.name(),
        blueprint().typeOf(index),
        blueprint().participantsOf(index, parties),
        reads,
        settings.manualApproval(),
        step.requireFinality(),
        step.hasFinalityRules());
  }
}
