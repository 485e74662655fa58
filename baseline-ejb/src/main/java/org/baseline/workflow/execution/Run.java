package org.baseline.workflow.execution;

import java.util.List;
import java.util.UUID;
import org.baseline.chain.contracts.Transition;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroup;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Deployment;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.zk.step.WorkflowCircuits;

/** An instance whose lock this transaction holds, with its workgroup and its compiled workflow. */
public record Run(Instance instance, Workgroup workgroup, LiveWorkflow workflow) {
  public UUID organizationId() {
    return instance.organizationId();
  }

  public Address self() {
    return workgroup.ownAddress();
  }

  public Blueprint blueprint() {
    return workflow.blueprint();
  }

  WorkflowCircuits circuits() {
    return blueprint().circuits();
  }

  public List<Address> otherParties() {
    return instance.parties().stream().filter(party -> !party.equals(self())).toList();
  }

  List<Address> participantsOf(int step) {
    return blueprint().participantsOf(step, instance.parties());
  }

  public boolean takesPart(Address party, int step) {
    return participantsOf(step).contains(party);
  }

  public boolean isOurs(Execution execution) {
    return execution.proposer().equals(self());
  }

  String nameOf(Address party) {
    return workgroup.roster().nameOf(party);
  }

  public UUID idOfStep(int step) {
    return instance.idOfStep(blueprint().step(step).id());
  }

  /** What the parties sign for this execution. */
  Transition transitionOf(Execution execution) {
    Claim claim = execution.claim().orElseThrow();
    Deployment.Contracts contracts = workflow.contracts();
    return new Transition(
        contracts.chainId(),
        contracts.shield(),
        execution.step(),
        claim.previous(),
        claim.next(),
        claim.signersDigest());
  }

  public boolean isGenuine(Execution execution, Signature signature) {
    return transitionOf(execution)
        .signer(signature.value())
        .filter(signer -> instance.signers().contains(new Signer(signature.party(), signer)))
        .isPresent();
  }

  /** Whether the execution starts from the latest agreed state. */
  public boolean isNext(Execution execution) {
    return execution
        .claim()
        .filter(claim -> claim.previous().equals(instance.state().hash()))
        .isPresent();
  }

  /** Every party signs every step, so an instance cannot go on without one of them. */
  void requireAbleToGoOn() {
    if (instance.status() == Instance.Status.FAILED) {
      throw Refusal.wrongState("the instance has failed, and takes no more steps");
    }
    instance.parties().forEach(workgroup::requireMember);
  }
}
