package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.baseline.ceremony.KeyClaim;
import org.baseline.messaging.Artifacts;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Json;
import org.baseline.privacy.Provers;
import org.baseline.privacy.storage.KeyFetcher;
import org.baseline.privacy.storage.KeyFiles;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.step.Circuits;
import tools.jackson.databind.JsonNode;

/** A deployment's stored keys: their arrival, their audit and the provers that use them. */
@ApplicationScoped
class DeploymentKeys {
  @Inject Artifacts artifacts;
  @Inject KeyFiles files;
  @Inject KeyFetcher fetcher;
  @Inject Blueprints blueprints;
  @Inject Provers provers;
  @Inject Workgroups workgroups;

  static KeyClaim claimOf(Deployment deployment, Deployment.Keys keys) {
    return new KeyClaim(
        deployment.workgroupId(),
        deployment.id(),
        sourceOf(deployment),
        keys.powers(),
        keys.provingKeys(),
        keys.transcripts());
  }

  static JsonNode sourceOf(Deployment deployment) {
    return Json.tree(Json.write(deployment.definition()));
  }

  /** Of proving keys that were made or audited here. */
  List<VerifyingKey> verifyingKeys(Deployment deployment) {
    return deployment.keys().orElseThrow().provingKeys().stream()
        .map(name -> files.read(deployment.organizationId(), name, ProvingKey::readVerifyingKey))
        .toList();
  }

  void requireArrived(Deployment deployment, Workgroup workgroup) {
    List<String> names = deployment.keys().orElseThrow().artifacts();
    if (deployment.isMemberByMember()) {
      fetcher.require(workgroup, deployment.deployer(), names);
    } else if (!names.stream().allMatch(hash -> artifacts.has(deployment.organizationId(), hash))) {
      throw new NotYet("the keys have not arrived");
    }
  }

  void putIntoService(
      Deployment deployment, Blueprint blueprint, List<VerifyingKey> verifyingKeys) {

    Deployment.Keys keys = deployment.keys().orElseThrow();
    for (int circuit = 0; circuit < verifyingKeys.size(); circuit++) {
      provers.registerWorkstep(
          deployment.organizationId(),
          Deployment.proverId(deployment.id(), blueprint.circuits(), circuit),
          nameOf(blueprint, circuit),
          keys.provingKeys().get(circuit),
          verifyingKeys.get(circuit));
    }
    if (deployment.isMemberByMember()) {
      files.discharge(
          workgroups.get(deployment.organizationId(), deployment.workgroupId()), keys.artifacts());
    }
  }

  void takeOutOfService(Deployment deployment) {
    if (deployment.setup().isPresent()) {
      Circuits circuits = blueprints.of(deployment.definition()).circuits();
      for (int circuit = 0; circuit < circuits.circuitCount(); circuit++) {
        provers.remove(
            deployment.organizationId(), Deployment.proverId(deployment.id(), circuits, circuit));
      }
    }
  }

  private static String nameOf(Blueprint blueprint, int circuit) {
    Definition definition = blueprint.definition();
    int step = blueprint.circuits().stepOf(circuit);
    List<Integer> sizes = blueprint.circuits().circuitsOf(step);
    return "%s %s: %s"
            .formatted(definition.name(), definition.version(), blueprint.step(step).name())
        + (sizes.size() == 1
            ? ""
            : " (size %d of %d)".formatted(sizes.indexOf(circuit) + 1, sizes.size()));
  }
}
