package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.ceremony.Ceremonies;
import org.baseline.ceremony.CircuitSource;
import org.baseline.ceremony.KeysSettled;
import org.baseline.ceremony.RollCall;
import org.baseline.ceremony.SetupPolicy;
import org.baseline.ceremony.Stage;
import org.baseline.jobs.Jobs;
import org.baseline.platform.Address;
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
  @Inject RollCall rollCall;
  @Inject SetupPolicy policy;
  @Inject MemberFormats formats;
  @Inject Blueprints blueprints;
  @Inject Workgroups workgroups;
  @Inject Rollout rollout;
  @Inject Jobs jobs;

  /** There may be no one to share a set-up with. It may call the chain: hold no transaction. */
  boolean areCalledFor(Deployment deployment) {
    Workgroup workgroup = workgroups.get(deployment.organizationId(), deployment.workgroupId());
    if (!policy.demandsShared(workgroup)) {
      return false;
    }
    if (!deployment.isMemberByMember()) {
      return deployment.parties(workgroup.roster()).size() > 1;
    }
    formats.readThoseInDoubt(deployment.organizationId(), workgroup.counterparties());
    return !candidates(workgroup).isEmpty();
  }

  void order(Deployment deployment, Blueprint blueprint) {
    UUID organizationId = deployment.organizationId();
    Workgroup workgroup = workgroups.get(organizationId, deployment.workgroupId());
    Definition definition = deployment.definition();
    var order =
        new Ceremonies.Order(
            deployment.id(),
            deployment.workgroupId(),
            deployment.isMemberByMember()
                ? workgroup.roster().version()
                : deployment.rosterVersion(),
            definition.name() + " " + definition.version(),
            DeploymentKeys.sourceOf(deployment),
            blueprint.circuits().largestDomain());
    if (deployment.isMemberByMember()) {
      rollCall.makeKeys(organizationId, order, candidates(workgroup));
    } else {
      ceremonies.makeKeys(organizationId, order);
    }
  }

  private List<Address> candidates(Workgroup workgroup) {
    return workgroup.counterparties().stream()
        .filter(
            member ->
                !workgroup.hasPrivateRoster()
                    && formats.suffice(workgroup.organizationId(), member))
        .toList();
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
      return blueprints.of(Json.MAPPER.treeToValue(source, Definition.class)).systems();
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
