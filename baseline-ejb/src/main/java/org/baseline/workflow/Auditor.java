package org.baseline.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.chain.Chain;
import org.baseline.chain.Shields;
import org.baseline.messaging.Job;
import org.baseline.messaging.JobHandler;
import org.baseline.messaging.JobType;
import org.baseline.messaging.Lane;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.registry.Roster;
import org.baseline.registry.Workgroups;
import org.baseline.zk.groth16.KeyAudit;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.VerifyingKey;

/**
 * Takes nothing in an offer on trust: compiles the circuits from its rules, and checks that the
 * keys belong to those circuits and that the contracts on chain hold those keys.
 */
@ApplicationScoped
class Auditor implements JobHandler<Auditor.Audit> {
  @JobType(name = "audit-workflow", lane = Lane.SLOW)
  record Audit(UUID organizationId, UUID deploymentId) implements Job {}

  @Inject Rollout rollout;
  @Inject KeyShelf shelf;
  @Inject Workgroups workgroups;
  @Inject Shields shields;
  @Inject Chain chain;
  @Inject Transactions transactions;

  private final SecureRandom random = new SecureRandom();

  @Override
  public void handle(Audit job) {
    Optional<Deployment> pending =
        transactions.call(() -> rollout.lockPending(job.organizationId(), job.deploymentId()));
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
    transactions.run(
        () ->
            rollout
                .lockPending(job.organizationId(), job.deploymentId())
                .ifPresent(deployment -> rollout.accept(deployment, keys)));
  }

  private List<VerifyingKey> audit(Deployment deployment) {
    shelf.requireArrived(deployment);
    Deployment.Contracts contracts = deployment.contracts().orElseThrow();
    if (contracts.chainId() != chain.id()) {
      throw Refusal.conflict(
          "its contracts are on chain " + contracts.chainId() + ", and we follow " + chain.id());
    }
    Definition definition = deployment.definition();
    Blueprint blueprint = Blueprint.compile(definition);
    Roster roster = workgroups.get(deployment.organizationId(), definition.workgroupId()).roster();
    blueprint.checkParticipants(roster, deployment.parties(roster));

    List<ProvingKey> provingKeys = shelf.provingKeys(deployment);
    KeyAudit.check(shelf.powers(deployment), blueprint.systems(), provingKeys, random);
    List<VerifyingKey> keys = provingKeys.stream().map(ProvingKey::verifyingKey).toList();
    shields.check(Rollout.shieldOf(contracts), keys);
    return keys;
  }

  @Override
  public void gaveUp(Audit job, String reason) {
    rollout.refuse(job.organizationId(), job.deploymentId(), reason);
  }
}
