package org.baseline.workflow.execution;

import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.IntStream;
import org.baseline.chain.contracts.Notice;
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
import org.baseline.workflow.protocol.InstanceProcess;
import org.baseline.workflow.protocol.Terms;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Charter;
import org.baseline.workflow.protocol.state.InstanceId;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.jspecify.annotations.Nullable;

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
    return blueprint().participantsOf(step, instance);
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
        proved.circuitOf(step),
        proved.previous(),
        proved.next(),
        proved.signersDigest(),
        proved.process() == null ? null : proved.process().trail());
  }

  /** What a party signs to leave. */
  Notice notice() {
    Deployment.Contracts contracts = workflow.contracts();
    return new Notice(
        contracts.chainId(),
        contracts.shield(),
        instance.signers().stream().map(Signer::oneTimeAddress).toList());
  }

  Terms terms() {
    Roster roster = workgroup.roster();
    List<Address> parties = instance.parties();
    Charter charter = instance.charter();
    Casting casting = charter.casting();
    InstanceProcess process = casting == null ? null : blueprint().processWith(casting);
    return new Terms(
        new InstanceId(instance.id()),
        charter,
        self(),
        parties.stream()
            .map(party -> new Terms.Party(party, roster.nameOf(party), roster.includes(party)))
            .toList(),
        IntStream.range(0, blueprint().stepCount())
            .mapToObj(i -> termsOf(i, parties, process))
            .toList(),
        blueprint().circuits().order(),
        process,
        Setting.WORKFLOW_ANCHOR_GRACE.duration(),
        Setting.WORKFLOW_REMIND_AFTER.duration());
  }

  private Terms.Step termsOf(int index, List<Address> parties, @Nullable InstanceProcess process) {
    StepDefinition step = blueprint().step(index);
    StepSettings settings = step.settings();
    var reads = new TreeSet<>(blueprint().circuits().stepsReadBy(index));
    if (process == null && settings.repeatable()) {
      reads.add(index);
    }
    return new Terms.Step(
        step.name(),
        blueprint().typeOf(index),
        process == null
            ? blueprint().participantsOf(index, parties)
            : process.participantsOf(index),
        List.copyOf(reads),
        settings.manualApproval(),
        blueprint().requiresFinality(index),
        step.hasFinalityRules());
  }
}
