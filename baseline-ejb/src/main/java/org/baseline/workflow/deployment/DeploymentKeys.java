package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.baseline.messaging.Artifacts;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Transactions;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.ProvingKey;

/** Reads a deployment's keys back from the artifacts, checking every point. */
@ApplicationScoped
class DeploymentKeys {
  @Inject Artifacts artifacts;
  @Inject Transactions transactions;

  PowersOfTau powers(Deployment deployment) {
    return PowersOfTau.fromBytes(read(deployment, deployment.keys().orElseThrow().powers()));
  }

  List<ProvingKey> provingKeys(Deployment deployment) {
    return deployment.keys().orElseThrow().provingKeys().stream()
        .map(hash -> ProvingKey.fromBytes(read(deployment, hash)))
        .toList();
  }

  void requireArrived(Deployment deployment) {
    for (String hash : deployment.keys().orElseThrow().artifacts()) {
      if (!transactions.inNewTransaction(() -> artifacts.has(deployment.organizationId(), hash))) {
        throw new NotYet("the keys have not arrived");
      }
    }
  }

  private byte[] read(Deployment deployment, String hash) {
    return transactions
        .inNewTransaction(() -> artifacts.read(deployment.organizationId(), hash))
        .orElseThrow();
  }
}
