package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.baseline.ceremony.KeyAuditor;
import org.baseline.ceremony.SetupPolicy;
import org.baseline.chain.contracts.Shields;
import org.baseline.chain.rpc.Chain;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Lane;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.zk.groth16.KeyAudit;
import org.baseline.zk.groth16.VerifyingKey;

/**
 * Takes nothing in an offer on trust: compiles the circuits from its rules, and checks that the
 * keys belong to those circuits and to their transcripts, and that the contracts on chain hold
 * those keys.
 */
@ApplicationScoped
class OfferVerifier implements JobHandler<OfferVerifier.Audit> {
  @JobType(name = "audit-workflow", lane = Lane.SLOW)
  record Audit(UUID organizationId, UUID deploymentId) implements Job {}

  @Inject Rollout rollout;
  @Inject HoldPolicy holds;
  @Inject DeploymentKeys deploymentKeys;
  @Inject Blueprints blueprints;
  @Inject KeyAuditor auditor;
  @Inject Workgroups workgroups;
  @Inject SetupPolicy policy;
  @Inject Shields shields;
  @Inject Chain chain;
  @Inject Transactions transactions;

  @Override
  public void handle(Audit job) {
    Optional<Deployment> pending =
        transactions.inNewTransaction(
            () ->
                rollout
                    .lockPending(job.organizationId(), job.deploymentId())
                    .filter(offer -> !holds.awaitsAdmin(offer)));
    if (pending.isEmpty()) {
      return;
    }
    List<VerifyingKey> keys;
    try {
      keys = audit(pending.get());
    } catch (Refusal | IllegalArgumentException unfit) {
      gaveUp(job, String.valueOf(unfit.getMessage()));
      return;
    }
    Blueprint blueprint = blueprints.of(pending.get().definition());
    transactions.inNewTransaction(
        () ->
            rollout
                .lockPending(job.organizationId(), job.deploymentId())
                .ifPresent(deployment -> rollout.accept(deployment, blueprint, keys)));
  }

  private List<VerifyingKey> audit(Deployment deployment) {
    Workgroup workgroup = workgroups.get(deployment.organizationId(), deployment.workgroupId());
    checkContributors(deployment, workgroup);

    Deployment.Contracts contracts = deployment.contracts().orElseThrow();
    if (contracts.chainId() != chain.id()) {
      throw Refusal.conflict(
          "its contracts are on chain " + contracts.chainId() + ", and we follow " + chain.id());
    }
    Blueprint blueprint = blueprints.of(deployment.definition());
    if (deployment.isMemberByMember() != blueprint.process().isPresent()) {
      throw Refusal.conflict("it was offered as a workflow of another format");
    }
    if (!deployment.isMemberByMember()) {
      blueprint.checkParticipants(workgroup.roster(), deployment.parties(workgroup.roster()));
    }
    Deployment.Keys offered = deployment.keys().orElseThrow();
    KeyAudit.requireOneEach(blueprint.systems(), offered.provingKeys());
    deploymentKeys.requireArrived(deployment, workgroup);
    auditor.audit(deployment.organizationId(), DeploymentKeys.claimOf(deployment, offered));
    List<VerifyingKey> keys = deploymentKeys.verifyingKeys(deployment);
    if (deployment.isMemberByMember()) {
      shields.check(Rollout.shieldOf(contracts), blueprint.shieldTerms(keys));
    } else {
      shields.check(Rollout.shieldOf(contracts), keys);
    }
    return keys;
  }

  /** Goes by what the transcripts claim, which the audit then holds them to. */
  private void checkContributors(Deployment deployment, Workgroup workgroup) {
    Deployment.Keys keys = deployment.keys().orElseThrow();
    Setup setup = keys.setup(deployment.deployer());
    if (keys.transcripts() != null
        && !deployment.isMemberByMember()
        && !Set.copyOf(setup.contributors())
            .equals(Set.copyOf(deployment.parties(workgroup.roster())))) {
      throw Refusal.conflict("its set-up was not made by exactly the workgroup's members");
    }
    if (deployment.isMemberByMember()
        && !setup.contributors().stream()
            .allMatch(each -> workgroup.roster().termOf(each).isPresent())) {
      throw Refusal.conflict("its set-up names a contributor that was never a member");
    }
    if (setup.kind() == Setup.Kind.SINGLE && policy.demandsShared(workgroup)) {
      throw Refusal.conflict("one party made its keys, and we accept only a shared set-up");
    }
  }

  @Override
  public void gaveUp(Audit job, String reason) {
    rollout.refuse(job.organizationId(), job.deploymentId(), reason);
  }
}
