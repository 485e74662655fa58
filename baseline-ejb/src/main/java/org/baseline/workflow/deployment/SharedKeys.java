package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import org.baseline.ceremony.Ceremonies;
import org.baseline.ceremony.CircuitSource;
import org.baseline.ceremony.KeysSettled;
import org.baseline.ceremony.SetupPolicy;
import org.baseline.ceremony.Stage;
import org.baseline.jobs.Jobs;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.zk.r1cs.ConstraintSystem;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Has a deployment's keys made in a ceremony of the same id, and goes on when that ends. */
@ApplicationScoped
class SharedKeys implements CircuitSource {
  @Inject Ceremonies ceremonies;
  @Inject SetupPolicy policy;
  @Inject Workgroups workgroups;
  @Inject Rollout rollout;
  @Inject Jobs jobs;

  /** An organization that is alone in its workgroup has no one to share a set-up with. */
  boolean areCalledFor(Deployment deployment) {
    Workgroup workgroup = workgroups.get(deployment.organizationId(), deployment.workgroupId());
    return policy.demandsShared(workgroup) && deployment.parties(workgroup.roster()).size() > 1;
  }

  void order(Deployment deployment, Blueprint blueprint) {
    Definition definition = deployment.definition();
    ceremonies.makeKeys(
        deployment.organizationId(),
        new Ceremonies.Order(
            deployment.id(),
            deployment.workgroupId(),
            deployment.rosterVersion(),
            definition.name() + " " + definition.version(),
            Json.tree(Json.write(definition)),
            blueprint.circuits().largestDomain()));
  }

  void carryOn(@Observes KeysSettled settled) {
    rollout
        .lockPending(settled.organizationId(), settled.ceremonyId())
        .ifPresent(
            deployment -> {
              switch (settled) {
                case KeysSettled.Made made -> publish(deployment, made.outcome());
                case KeysSettled.Failed failed ->
                    rollout.refuse(deployment, "the set-up failed: " + failed.reason());
              }
            });
  }

  @Override
  public List<ConstraintSystem> compile(JsonNode source) {
    try {
      return Blueprint.compile(Json.MAPPER.treeToValue(source, Definition.class)).systems();
    } catch (JacksonException e) {
      throw Refusal.invalid("source", "the circuits' source is not a workflow");
    }
  }

  private void publish(Deployment deployment, Stage outcome) {
    deployment.useKeys(
        new Deployment.Keys(outcome.powers(), outcome.provingKeys(), outcome.transcripts()));
    jobs.submit(new Publisher.Publish(deployment.organizationId(), deployment.id()));
  }
}
