package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.baseline.ceremony.KeyAuditor;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.jobs.Lane;
import org.baseline.messaging.Artifacts;
import org.baseline.platform.Transactions;
import org.baseline.privacy.storage.KeyFiles;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.zk.groth16.KeySet;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.SingleSetup;

/** Begins the shared set-up or, where that is allowed, makes the keys of every step alone. */
@ApplicationScoped
class KeyMaker implements JobHandler<KeyMaker.MakeKeys> {
  @JobType(name = "make-keys", lane = Lane.SLOW)
  record MakeKeys(UUID organizationId, UUID deploymentId) implements Job {}

  @Inject Rollout rollout;
  @Inject SharedKeys shared;
  @Inject Blueprints blueprints;
  @Inject Workgroups workgroups;
  @Inject Artifacts artifacts;
  @Inject KeyFiles files;
  @Inject KeyAuditor auditor;
  @Inject Jobs jobs;
  @Inject Transactions transactions;

  private final SecureRandom random = new SecureRandom();

  @Override
  public void handle(MakeKeys job) {
    UUID organizationId = job.organizationId();
    Optional<Deployment> keyless = transactions.inNewTransaction(() -> withoutKeys(job));
    if (keyless.isEmpty()) {
      return;
    }
    Blueprint blueprint = blueprints.of(keyless.get().definition());
    if (shared.areCalledFor(keyless.get())) {
      transactions.inNewTransaction(
          () -> withoutKeys(job).ifPresent(deployment -> shared.order(deployment, blueprint)));
      return;
    }
    Supplier<Deployment.Keys> made = makeAlone(keyless.get(), blueprint);
    transactions.inNewTransaction(
        () ->
            withoutKeys(job)
                .ifPresent(
                    deployment -> {
                      deployment.useKeys(made.get());
                      jobs.submit(new Publisher.Publish(organizationId, deployment.id()));
                    }));
  }

  private Optional<Deployment> withoutKeys(MakeKeys job) {
    return rollout
        .lockPending(job.organizationId(), job.deploymentId())
        .filter(each -> each.keys().isEmpty());
  }

  /** Keys of format 1 are stored as they are taken, and those of format 2 as they are made. */
  private Supplier<Deployment.Keys> makeAlone(Deployment deployment, Blueprint blueprint) {
    if (!deployment.isMemberByMember()) {
      KeySet made = SingleSetup.run(blueprint.systems(), random);
      return () -> store(deployment.organizationId(), made);
    }
    Workgroup workgroup = workgroups.get(deployment.organizationId(), deployment.workgroupId());
    var names = new ArrayList<String>();
    PowersOfTau powers =
        SingleSetup.run(
            blueprint.systems(),
            key -> names.add(files.store(workgroup, null, key::writeTo)),
            random);
    var keys = new Deployment.Keys(files.store(workgroup, null, powers::writeTo), names, null);
    auditor.vouchFor(DeploymentKeys.claimOf(deployment, keys));
    return () -> keys;
  }

  private Deployment.Keys store(UUID organizationId, KeySet made) {
    return new Deployment.Keys(
        artifacts.store(organizationId, made.powers().toBytes()),
        made.keys().stream().map(key -> artifacts.store(organizationId, key.toBytes())).toList(),
        null);
  }

  @Override
  public void gaveUp(MakeKeys job, String reason) {
    rollout.refuse(job.organizationId(), job.deploymentId(), "the set-up failed: " + reason);
  }
}
