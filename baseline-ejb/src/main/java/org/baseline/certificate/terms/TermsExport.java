package org.baseline.certificate.terms;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.UUID;
import java.util.stream.IntStream;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.privacy.Provers;
import org.baseline.privacy.storage.KeyFiles;
import org.baseline.workflow.deployment.Deployment;
import org.baseline.workflow.deployment.DeploymentRepository;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.query.Catalog;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.node.ObjectNode;

/** Writes a workflow's terms. Its keys can be larger than the heap, so they go part by part. */
@ApplicationScoped
public class TermsExport {
  /** Writes the file, with no transaction open. */
  interface Writer {
    void writeTo(OutputStream out);
  }

  @Inject Catalog catalog;
  @Inject LiveWorkflows live;
  @Inject DeploymentRepository deployments;
  @Inject Provers provers;
  @Inject KeyFiles files;

  /** The id is a prototype's or an instance's. */
  @Transactional
  Writer prepare(UUID organizationId, UUID id, boolean withKeys) {
    Workflow prototype = catalog.workflow(organizationId, id).workflow();
    if (!prototype.isLive()) {
      throw Refusal.wrongState("a workflow has terms once it is deployed");
    }
    LiveWorkflow workflow = live.get(organizationId, prototype.id());
    if (workflow.blueprint().process().isEmpty()) {
      throw Refusal.wrongState(
          "a workflow of format 1 has no file of terms: they are in each of its certificates");
    }
    ObjectNode small = TermsFile.FORMAT.write(smallOf(organizationId, workflow));
    Deployment.Keys keys =
        deployments.get(organizationId, workflow.deploymentId()).keys().orElseThrow();
    return withKeys
        ? out -> write(small.without("keys"), organizationId, keys, out)
        : out -> Json.MAPPER.writeValue(out, small);
  }

  public TermsFile smallOf(UUID organizationId, LiveWorkflow workflow) {
    return TermsFile.of(
        ShieldId.of(workflow),
        workflow.blueprint().definition(),
        IntStream.range(0, workflow.blueprint().circuits().circuitCount())
            .mapToObj(
                circuit -> provers.verifyingKey(organizationId, workflow.proverOfCircuit(circuit)))
            .toList());
  }

  private void write(ObjectNode head, UUID organizationId, Deployment.Keys keys, OutputStream out) {
    // Closed only on success: that would end the JSON, and make half a file look whole.
    JsonGenerator json = Json.MAPPER.createGenerator(out);
    json.writeStartObject();
    head.forEachEntry((name, value) -> json.writeName(name).writeTree(value));
    json.writeObjectPropertyStart("keys").writeName("powers_of_tau");
    files.read(organizationId, keys.powers(), (key, _) -> copy(key, json));
    json.writeArrayPropertyStart("proving_keys");
    keys.provingKeys()
        .forEach(name -> files.read(organizationId, name, (key, _) -> copy(key, json)));
    json.writeEndArray().writeEndObject().writeEndObject().close();
  }

  private static JsonGenerator copy(InputStream key, JsonGenerator json) {
    json.writeStartArray();
    try {
      for (byte[] part = key.readNBytes(KeyBytes.PART);
          part.length > 0;
          part = key.readNBytes(KeyBytes.PART)) {
        json.writeBinary(part);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return json.writeEndArray();
  }
}
