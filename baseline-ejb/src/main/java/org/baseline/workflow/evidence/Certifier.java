package org.baseline.workflow.evidence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.certificate.Certificate;
import org.baseline.certificate.CertificateFile;
import org.baseline.chain.following.Inclusions;
import org.baseline.chain.following.Leaves;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.privacy.Provers;
import org.baseline.privacy.storage.KeyFiles;
import org.baseline.registry.Member;
import org.baseline.registry.Roster;
import org.baseline.vault.OrganizationKeys;
import org.baseline.vault.ProtocolKeys;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.baseline.workflow.deployment.Deployment;
import org.baseline.workflow.deployment.DeploymentRepository;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.deployment.Setup;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.workflow.query.Catalog;
import org.baseline.workflow.query.WorkflowSnapshot;
import org.baseline.zk.step.Opening;
import tools.jackson.databind.node.ObjectNode;

/** Issues the certificate of an instance, from what this organization itself has agreed to. */
@ApplicationScoped
@Transactional
class Certifier {
  /** The file is built in memory. */
  private static final long MAX_KEY_BYTES = 64L << 20;

  @Inject Catalog catalog;
  @Inject ExecutionRepository executions;
  @Inject DeploymentRepository deployments;
  @Inject LiveWorkflows live;
  @Inject Provers provers;
  @Inject KeyFiles files;
  @Inject Leaves leaves;
  @Inject ProtocolKeys keys;

  /**
   * Records stay out, but for those asked for.
   *
   * @param disclosed ids of executions, or names of steps for all their records
   */
  ObjectNode certify(UUID organizationId, UUID id, List<String> disclosed, boolean withKeys) {
    WorkflowSnapshot snapshot = catalog.workflow(organizationId, id);
    StoredInstance instance = snapshot.instance();
    if (instance == null) {
      throw Refusal.wrongState("only an instance has a certificate; this is a prototype");
    }
    List<Execution> agreed = certifiable(instance);
    if (agreed.isEmpty()) {
      throw Refusal.wrongState("no step of this instance has been agreed");
    }
    LiveWorkflow workflow = live.get(organizationId, instance.workflowId());
    Deployment deployment = deployments.get(organizationId, workflow.deploymentId());
    Set<UUID> shown = chosen(disclosed, agreed, workflow.blueprint());
    Optional<Inclusions> onChain =
        leaves.inclusions(
            workflow.contracts().shield(),
            agreed.getFirst().transition().signersDigest(),
            agreed.stream().map(execution -> execution.transition().next()).toList());

    OrganizationKeys own = keys.of(organizationId);
    Setup setup = deployment.setup().orElseThrow();
    var certificate =
        new Certificate(
            own.address(),
            termsOf(organizationId, workflow),
            new Certificate.KeyOrigin(
                Json.nameOf(setup.kind()), setup.transcriptHash(), setup.contributors()),
            instance.id(),
            instance.state().secret(),
            partiesOf(instance, snapshot.roster()),
            agreed.stream()
                .map(each -> entryOf(each, instance, onChain, shown.contains(each.id().value())))
                .toList(),
            new Certificate.Anchor(
                workflow.contracts().chainId(),
                workflow.contracts().shield(),
                onChain.map(tree -> new Certificate.Root(tree.root(), tree.block())).orElse(null)),
            withKeys ? keysOf(deployment) : null);
    return CertificateFile.write(certificate, own.identity());
  }

  List<Execution> certifiable(StoredInstance instance) {
    return executions.history(instance).stream()
        .takeWhile(execution -> !execution.is(Phase.FAILED))
        .toList();
  }

  private static Set<UUID> chosen(List<String> asked, List<Execution> agreed, Blueprint blueprint) {
    var ids = new HashSet<UUID>();
    for (String wanted : asked) {
      List<Execution> found =
          agreed.stream()
              .filter(
                  each ->
                      wanted.equals(each.id().toString())
                          || wanted.equals(blueprint.step(each.step()).name()))
              .toList();
      if (found.isEmpty()) {
        throw Refusal.invalid("disclose", wanted + " names no agreed execution, nor its workstep");
      }
      if (found.stream().anyMatch(each -> each.opening().isEmpty())) {
        throw Refusal.invalid("disclose", "this organization never had the record of " + wanted);
      }
      found.forEach(each -> ids.add(each.id().value()));
    }
    return ids;
  }

  private Certificate.Terms termsOf(UUID organizationId, LiveWorkflow workflow) {
    Blueprint blueprint = workflow.blueprint();
    Definition definition = blueprint.definition();
    List<Integer> steps = IntStream.range(0, blueprint.stepCount()).boxed().toList();
    return new Certificate.Terms(
        definition.workflowId(),
        definition.name(),
        definition.version(),
        definition.circuitFormat(),
        steps.stream()
            .map(step -> blueprint.step(step).spec(blueprint.model(step).shape()))
            .toList(),
        steps.stream()
            .map(step -> provers.verifyingKey(organizationId, workflow.proverId(step)).toBytes())
            .map(Base64.getEncoder()::encodeToString)
            .toList());
  }

  private static List<Certificate.Party> partiesOf(StoredInstance instance, Roster roster) {
    // A charter names no version of a private roster, so the latest term stands in.
    List<Member> members = roster.membersAt(instance.charter().rosterVersion());
    return instance.parties().stream()
        .flatMap(
            party ->
                members.stream()
                    .filter(member -> member.address().equals(party))
                    .findFirst()
                    .or(() -> roster.termOf(party))
                    .stream())
        .map(member -> new Certificate.Party(member.name(), member.address(), member.publicKey()))
        .toList();
  }

  private static Certificate.Entry entryOf(
      Execution execution, StoredInstance instance, Optional<Inclusions> onChain, boolean shown) {
    ProvedTransition proved = execution.transition();
    List<String> signatures =
        instance.parties().stream()
            .flatMap(
                party -> execution.signatures().stream().filter(each -> each.party().equals(party)))
            .map(Signature::value)
            .toList();
    return new Certificate.Entry(
        execution.step(),
        proved.recordCommitment(),
        proved.publicInputs(),
        proved.proof(),
        signatures.size() == instance.parties().size() ? signatures : List.of(),
        onChain.map(tree -> tree.paths().get(proved.next())).orElse(null),
        execution
            .opening()
            .map(known -> new Opening(known.record(), known.salt()))
            .filter(_ -> shown)
            .orElse(null));
  }

  private Certificate.Keys keysOf(Deployment deployment) {
    Deployment.Keys hashes = deployment.keys().orElseThrow();
    var encoded = new ArrayList<String>();
    long size = 0;
    for (String hash :
        Stream.concat(Stream.of(hashes.powers()), hashes.provingKeys().stream()).toList()) {
      byte[] key = files.read(deployment.organizationId(), hash, Certifier::start);
      size += key.length;
      if (size > MAX_KEY_BYTES) {
        throw Refusal.invalid(
            "keys",
            "this workflow's keys are over " + (MAX_KEY_BYTES >> 20) + " MB: give keys=false");
      }
      encoded.add(Base64.getEncoder().encodeToString(key));
    }
    return new Certificate.Keys(encoded.getFirst(), encoded.subList(1, encoded.size()));
  }

  /** One byte more than may be had shows that it is too long. */
  private static byte[] start(InputStream stream, long length) {
    try {
      return stream.readNBytes((int) Math.min(length, MAX_KEY_BYTES + 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
