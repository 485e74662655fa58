package org.baseline.certificate;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.baseline.workflow.execution.UsedRecords;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.workflow.protocol.state.Termination;
import org.baseline.workflow.query.Catalog;
import org.baseline.workflow.query.WorkflowSnapshot;
import org.baseline.zk.process.ProcessState;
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
  @Inject UsedRecords used;
  @Inject ProtocolKeys keys;

  /**
   * Records stay out, but for those asked for.
   *
   * @param disclosed as {@link Disclosures} reads them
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
    Blueprint blueprint = workflow.blueprint();
    var shown = new Disclosures(blueprint, agreed, disclosed);
    Optional<Inclusions> onChain =
        leaves.inclusions(
            workflow.contracts().shield(),
            agreed.getFirst().transition().signersDigest(),
            agreed.stream().map(execution -> execution.transition().next()).toList());
    var entries =
        new Entries(instance.parties(), onChain.map(Inclusions::paths).orElse(Map.of()), shown);
    var anchor =
        new Certificate.Anchor(
            workflow.contracts().chainId(),
            workflow.contracts().shield(),
            onChain.map(tree -> new Certificate.Root(tree.root(), tree.block())).orElse(null));
    Setup setup = deployment.setup().orElseThrow();
    var origin =
        new Certificate.KeyOrigin(
            Json.nameOf(setup.kind()), setup.transcriptHash(), setup.contributors());
    OrganizationKeys own = keys.of(organizationId);
    List<String> verifyingKeys = verifyingKeysOf(organizationId, workflow);

    if (!(instance.state() instanceof ProcessState state)) {
      return CertificateFile.write(
          new Certificate(
              own.address(),
              termsOf(blueprint, verifyingKeys),
              origin,
              instance.id(),
              instance.state().secret(),
              partiesOf(instance, snapshot.roster()),
              agreed.stream().map(entries::ofSequence).toList(),
              anchor,
              withKeys ? keysOf(deployment, allCircuitsOf(blueprint)) : null),
          own.identity());
    }
    List<ProcessCertificate.Entry> taken = agreed.stream().map(entries::ofProcess).toList();
    Termination notice = instance.load().termination();
    return CertificateFile.write(
        new ProcessCertificate(
            own.address(),
            new ProcessCertificate.Terms(
                Json.tree(Json.write(blueprint.definition())), verifyingKeys),
            origin,
            instance.id(),
            state.secret(),
            partiesOf(instance, snapshot.roster()),
            instance.casting().orElseThrow(),
            state.used(),
            shown.usesAmong(used.of(instance)),
            taken,
            // Until it has an end, a notice is only our wish, which the Shield would not bear out.
            notice == null || notice.endsAt() == null ? null : notice.by(),
            anchor,
            withKeys ? keysOf(deployment, ProcessCertificate.circuitsUsed(taken)) : null),
        own.identity());
  }

  List<Execution> certifiable(StoredInstance instance) {
    return executions.history(instance).stream()
        .takeWhile(execution -> !execution.is(Phase.FAILED))
        .toList();
  }

  private static Certificate.Terms termsOf(Blueprint blueprint, List<String> verifyingKeys) {
    Definition definition = blueprint.definition();
    return new Certificate.Terms(
        definition.workflowId(),
        definition.name(),
        definition.version(),
        definition.circuitFormat(),
        IntStream.range(0, blueprint.stepCount())
            .mapToObj(step -> blueprint.step(step).spec(blueprint.model(step).shape()))
            .toList(),
        verifyingKeys);
  }

  private List<String> verifyingKeysOf(UUID organizationId, LiveWorkflow workflow) {
    return allCircuitsOf(workflow.blueprint()).stream()
        .map(circuit -> provers.verifyingKey(organizationId, workflow.proverOfCircuit(circuit)))
        .map(key -> Base64.getEncoder().encodeToString(key.toBytes()))
        .toList();
  }

  private static List<Integer> allCircuitsOf(Blueprint blueprint) {
    return IntStream.range(0, blueprint.circuits().circuitCount()).boxed().toList();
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

  private Certificate.Keys keysOf(Deployment deployment, List<Integer> circuits) {
    Deployment.Keys hashes = deployment.keys().orElseThrow();
    var encoded = new ArrayList<String>();
    long size = 0;
    for (String hash :
        Stream.concat(Stream.of(hashes.powers()), circuits.stream().map(hashes.provingKeys()::get))
            .toList()) {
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
