package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.chain.contracts.DeployedShield;
import org.baseline.chain.contracts.Shields;
import org.baseline.chain.rpc.Chain;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Lane;
import org.baseline.platform.Transactions;
import org.baseline.zk.groth16.VerifyingKey;

/** Puts a deployment's contracts on chain, and offers the whole to the other members. */
@ApplicationScoped
class Publisher implements JobHandler<Publisher.Publish> {
  @JobType(name = "publish-workflow", lane = Lane.FAST)
  record Publish(UUID organizationId, UUID deploymentId) implements Job {}

  @Inject Rollout rollout;
  @Inject DeploymentKeys deploymentKeys;
  @Inject Blueprints blueprints;
  @Inject Offers offers;
  @Inject MemberRollout memberRollout;
  @Inject Shields shields;
  @Inject Chain chain;
  @Inject Transactions transactions;

  @Override
  public void handle(Publish job) {
    Optional<Deployment> unpublished = transactions.inNewTransaction(() -> withoutContracts(job));
    if (unpublished.isEmpty()) {
      return;
    }
    Blueprint blueprint = blueprints.of(unpublished.get().definition());
    List<VerifyingKey> keys = deploymentKeys.verifyingKeys(unpublished.get());
    String reference = job.deploymentId().toString();
    DeployedShield deployed =
        unpublished.get().isMemberByMember()
            ? shields.deploy(reference, blueprint.shieldTerms(keys))
            : shields.deploy(reference, keys);
    var contracts =
        new Deployment.Contracts(
            chain.id(), deployed.shield(), deployed.verifier(), deployed.block());
    transactions.inNewTransaction(
        () ->
            withoutContracts(job)
                .ifPresent(
                    deployment -> {
                      deployment.useContracts(contracts);
                      if (deployment.isMemberByMember()) {
                        memberRollout.offerToAll(deployment);
                      } else {
                        offers.sendToParties(deployment);
                      }
                      rollout.accept(deployment, blueprint, keys);
                    }));
  }

  private Optional<Deployment> withoutContracts(Publish job) {
    return rollout
        .lockPending(job.organizationId(), job.deploymentId())
        .filter(each -> each.contracts().isEmpty());
  }

  @Override
  public void gaveUp(Publish job, String reason) {
    rollout.refuse(
        job.organizationId(), job.deploymentId(), "the contracts were not deployed: " + reason);
  }
}
