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
import org.baseline.certificate.instance.Disclosures;
import org.baseline.certificate.instance.Histories;
import org.baseline.certificate.instance.History;
import org.baseline.certificate.terms.TermsExport;
import org.baseline.certificate.terms.TermsFile;
import org.baseline.chain.following.Inclusions;
import org.baseline.chain.following.Leaves;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.privacy.storage.KeyFiles;
import org.baseline.vault.OrganizationKeys;
import org.baseline.vault.ProtocolKeys;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.baseline.workflow.deployment.Deployment;
import org.baseline.workflow.deployment.DeploymentRepository;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.deployment.Setup;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.zk.process.ProcessState;
import tools.jackson.databind.node.ObjectNode;

/** Issues the certificate of an instance, from what this organization itself has agreed to. */
@ApplicationScoped
@Transactional
class Certifier {
  /** The file is built in memory. */
  private static final long MAX_KEY_BYTES = 64L << 20;

  @Inject Histories histories;
  @Inject DeploymentRepository deployments;
  @Inject LiveWorkflows live;
  @Inject TermsExport terms;
  @Inject KeyFiles files;
  @Inject Leaves leaves;
  @Inject ProtocolKeys keys;

  /**
   * Records stay out, but for those asked for.
   *
   * @param disclosed as {@link Disclosures} reads them
   */
  ObjectNode certify(UUID organizationId, UUID id, List<String> disclosed, boolean withKeys) {
    History history = histories.of(organizationId, id, "a certificate");
    List<Execution> agreed = history.agreed();
    LiveWorkflow workflow = live.get(organizationId, history.blueprint().definition().workflowId());
    Deployment deployment = deployments.get(organizationId, workflow.deploymentId());
    Blueprint blueprint = workflow.blueprint();
    var shown = new Disclosures(blueprint, agreed, agreed, disclosed);
    Optional<Inclusions> onChain =
        leaves.inclusions(
            workflow.contracts().shield(),
            agreed.getFirst().transition().signersDigest(),
            agreed.stream().map(execution -> execution.transition().next()).toList());
    var entries = new Entries(history, onChain.map(Inclusions::paths).orElse(Map.of()), shown);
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
    TermsFile stated = terms.smallOf(organizationId, workflow);

    if (!(history.start() instanceof ProcessState state)) {
      return CertificateFile.write(
          new Certificate(
              own.address(),
              termsOf(blueprint, stated.verifyingKeys()),
              origin,
              id,
              history.start().secret(),
              history.parties(),
              agreed.stream().map(entries::ofSequence).toList(),
              anchor,
              withKeys ? keysOf(deployment, allCircuitsOf(blueprint)) : null),
          own.identity());
    }
    List<ProcessCertificate.Entry> taken = agreed.stream().map(entries::ofProcess).toList();
    return CertificateFile.write(
        new ProcessCertificate(
            own.address(),
            new ProcessCertificate.Terms(stated.definition(), stated.verifyingKeys()),
            origin,
            id,
            state.secret(),
            history.parties(),
            history.casting().orElseThrow(),
            state.used(),
            shown.usesAmong(history.used()),
            taken,
            history.noticeBy(),
            anchor,
            withKeys ? keysOf(deployment, ProcessCertificate.circuitsUsed(taken)) : null),
        own.identity());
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

  private static List<Integer> allCircuitsOf(Blueprint blueprint) {
    return IntStream.range(0, blueprint.circuits().circuitCount()).boxed().toList();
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
