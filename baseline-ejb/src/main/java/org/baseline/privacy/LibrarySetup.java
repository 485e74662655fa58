package org.baseline.privacy;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.SecureRandom;
import java.util.List;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Lane;
import org.baseline.messaging.Artifacts;
import org.baseline.platform.Transactions;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.SingleSetup;

/** Makes the keys of a prover from the library. */
@ApplicationScoped
class LibrarySetup implements JobHandler<LibrarySetup.SetUp> {
  private static final SecureRandom RANDOM = new SecureRandom();

  @JobType(name = "prover-setup", lane = Lane.SLOW)
  record SetUp(UUID organizationId, UUID proverId) implements Job {}

  @Inject ProverRepository provers;
  @Inject Artifacts artifacts;
  @Inject Transactions transactions;

  @Override
  public void handle(SetUp job) {
    if (transactions.inNewTransaction(() -> lock(job).startSetup())) {
      ProvingKey key = SingleSetup.run(List.of(PreimageHash.SYSTEM), RANDOM).keys().getFirst();
      transactions.inNewTransaction(() -> provision(lock(job), key));
    }
  }

  @Override
  public void gaveUp(SetUp job, String reason) {
    transactions.inNewTransaction(() -> lock(job).failSetup(reason));
  }

  private void provision(Prover prover, ProvingKey key) {
    if (!prover.isProvisioned()) {
      String artifact = artifacts.store(prover.organizationId(), key.toBytes());
      prover.provision(artifact, key.verifyingKey().toBytes());
    }
  }

  private Prover lock(SetUp job) {
    return provers.lock(job.organizationId(), job.proverId());
  }
}
