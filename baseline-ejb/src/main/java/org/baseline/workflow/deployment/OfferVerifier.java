package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.baseline.ceremony.SetupPolicy;
import org.baseline.ceremony.TranscriptVerifier;
import org.baseline.ceremony.Transcripts;
import org.baseline.chain.contracts.Shields;
import org.baseline.chain.rpc.Chain;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Lane;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.registry.Roster;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.zk.groth16.KeyAudit;
import org.baseline.zk.groth16.KeySet;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.r1cs.ConstraintSystem;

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
  @Inject Workgroups workgroups;
  @Inject SetupPolicy policy;
  @Inject Shields shields;
  @Inject Chain chain;
  @Inject Transactions transactions;

  private final SecureRandom random = new SecureRandom();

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
    transactions.inNewTransaction(
        () ->
            rollout
                .lockPending(job.organizationId(), job.deploymentId())
                .ifPresent(deployment -> rollout.accept(deployment, keys)));
  }

  private List<VerifyingKey> audit(Deployment deployment) {
    Workgroup workgroup = workgroups.get(deployment.organizationId(), deployment.workgroupId());
    checkContributors(deployment, workgroup);
    deploymentKeys.requireArrived(deployment);
    Deployment.Contracts contracts = deployment.contracts().orElseThrow();
    if (contracts.chainId() != chain.id()) {
      throw Refusal.conflict(
          "its contracts are on chain " + contracts.chainId() + ", and we follow " + chain.id());
    }
    Definition definition = deployment.definition();
    Blueprint blueprint = Blueprint.compile(definition);
    Roster roster = workgroup.roster();
    blueprint.checkParticipants(roster, deployment.parties(roster));

    List<ProvingKey> provingKeys = deploymentKeys.provingKeys(deployment);
    checkKeys(
        deployment,
        new KeySet(deploymentKeys.powers(deployment), provingKeys),
        blueprint.systems());
    List<VerifyingKey> keys = provingKeys.stream().map(ProvingKey::verifyingKey).toList();
    shields.check(Rollout.shieldOf(contracts), keys);
    return keys;
  }

  /** Goes by what the transcripts claim, which {@link #checkKeys} then holds them to. */
  private void checkContributors(Deployment deployment, Workgroup workgroup) {
    Deployment.Keys keys = deployment.keys().orElseThrow();
    Setup setup = keys.setup(deployment.deployer());
    if (keys.transcripts() != null
        && !Set.copyOf(setup.contributors())
            .equals(Set.copyOf(deployment.parties(workgroup.roster())))) {
      throw Refusal.conflict("its set-up was not made by exactly the workgroup's members");
    }
    if (setup.kind() == Setup.Kind.SINGLE && policy.demandsShared(workgroup)) {
      throw Refusal.conflict("one party made its keys, and we accept only a shared set-up");
    }
  }

  private void checkKeys(Deployment deployment, KeySet keys, List<ConstraintSystem> systems) {
    Transcripts transcripts = deployment.keys().orElseThrow().transcripts();
    if (transcripts == null) {
      KeyAudit.check(keys.powers(), systems, keys.keys(), random);
    } else {
      new TranscriptVerifier(deployment.workgroupId())
          .verifyKeys(deployment.id(), transcripts, keys, systems);
    }
  }

  @Override
  public void gaveUp(Audit job, String reason) {
    rollout.refuse(job.organizationId(), job.deploymentId(), reason);
  }
}
