package org.baseline.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.chain.contracts.DeployedShield;
import org.baseline.chain.contracts.OneTimeSigners;
import org.baseline.chain.contracts.SignedStep;
import org.baseline.chain.contracts.StepWords;
import org.baseline.chain.contracts.Transition;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.KeySet;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.SingleSetup;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.r1cs.Witness;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.Opening;
import org.baseline.zk.step.StepSpec;
import org.baseline.zk.step.WorkflowCircuits;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A workflow of one repeatable step that a {@link Rogue} sets up, offers and proposes records in.
 */
public final class RogueWorkflow {
  public static final String RULE = "quantity <= 10";
  private static final int ROSTER_VERSION = 2;

  public final UUID id = UUID.randomUUID();
  public final DeployedShield contracts;

  private final Rogue rogue;
  private final WorkflowCircuits circuits;
  private final KeySet keys;

  /** Makes keys and contracts for this rule, which need not be the one that it offers. */
  public RogueWorkflow(Rogue rogue, String provedRule) {
    this(rogue, provedRule, Rogue.RANDOM);
  }

  public RogueWorkflow(Rogue rogue, String provedRule, SecureRandom setUpSecrets) {
    this.rogue = rogue;
    var model = new Model(List.of(new Field("quantity", "integer", false, null, null, List.of())));
    circuits =
        WorkflowCircuits.compile(
            List.of(new StepSpec("claim", model, List.of(provedRule), List.of(), true)));
    keys = SingleSetup.run(List.of(circuits.system(0)), setUpSecrets);
    contracts = rogue.chain.deploy(List.of(verifyingKey()));
  }

  public VerifyingKey verifyingKey() {
    return keys.keys().getFirst().verifyingKey();
  }

  /** Offers it with {@link #RULE} and these contracts, and returns the honest node's verdict. */
  public JsonNode offer(DeployedShield offered) {
    UUID deploymentId = UUID.randomUUID();
    rogue.send("SYNC/workflow", offerMessage(deploymentId, offered));
    return rogue.hear("SYNC/workflow-verdict", deploymentId);
  }

  public Map<String, Object> offerMessage(UUID deploymentId, DeployedShield offered) {
    String powers = rogue.mailbox.sendArtifact(rogue.target, keys.powers().toBytes());
    String key = rogue.mailbox.sendArtifact(rogue.target, keys.keys().getFirst().toBytes());
    return Map.of(
        "deployment_id", deploymentId,
        "deployer", rogue.keys.address(),
        "roster_version", ROSTER_VERSION,
        "definition", definition(),
        "keys", Map.of("powers", powers, "proving_keys", List.of(key)),
        "contracts",
            Map.of(
                "chain_id",
                rogue.chain.evm.chainId(),
                "shield",
                offered.shield(),
                "verifier",
                offered.verifier(),
                "block",
                offered.block()));
  }

  private JsonNode definition() {
    return Json.tree(
        """
        {"circuit_format": 1, "workflow_id": "%1$s", "initial_workflow_id": "%1$s", "workgroup_id": "%2$s",
         "name": "Claims", "version": "1.0.0",
         "steps": [{"id": "%3$s", "name": "claim", "require_finality": true,
           "metadata": {"prover": {}, "mapping_model_id": "%4$s", "repeatable": true},
           "constraints": [{"id": "%3$s", "created_at": "2026-01-01T00:00:00Z", "expression": "%5$s",
             "execution_requirement": true, "finality_requirement": false}]}],
         "mappings": [{"id": "%4$s", "author_id": "%4$s", "content": {"name": "Claims", "type": "claims",
           "models": [{"id": "%4$s", "type": "claim", "fields": [{"id": "%4$s", "name": "quantity",
             "type": "integer", "primary_key": false, "required": false, "fields": []}]}]}}]}\
        """
            .formatted(id, rogue.workgroup.id(), UUID.randomUUID(), UUID.randomUUID(), RULE));
  }

  /** The first step of a new instance. */
  public Bid bid(int quantity) {
    return new Bid(Fr.random(Rogue.RANDOM), null, quantity);
  }

  /** A proposal, with a true proof if the quantity allows one. */
  public final class Bid {
    public final UUID executionId = UUID.randomUUID();
    final Fr secret;
    public final Flow instance;
    public final Transition transition;
    public final Proof proof;
    public final ObjectNode message;

    private final InstanceState after;

    Bid(Fr secret, InstanceState reached, int quantity) {
      this.secret = secret;
      instance = new Flow(Sha256.uuid(id, secret.toHex()).toString(), List.of(rogue.honest));
      Fr digest =
          OneTimeSigners.digest(
              Stream.of(rogue.keys.identity().getPublicKey(), rogue.target.publicKey())
                  .map(key -> OneTimeSigners.addressOf(key, secret))
                  .toList());
      InstanceState before = reached == null ? InstanceState.initial(secret, digest, 1) : reached;
      var opening =
          new Opening(Json.MAPPER.valueToTree(Flow.quantity(quantity)), Fr.random(Rogue.RANDOM));
      Fr commitment = circuits.commit(0, opening);
      after = before.after(0, commitment);
      transition =
          new Transition(
              rogue.chain.evm.chainId(),
              contracts.shield(),
              0,
              before.hash(),
              after.hash(),
              digest);
      Witness witness = circuits.witness(0, before, opening, Map.of());
      proof =
          circuits.system(0).isSatisfiedBy(witness)
              ? keys.keys().getFirst().prove(circuits.system(0), witness, Rogue.RANDOM)
              : bid(0).proof;
      message = Json.MAPPER.valueToTree(proposal(opening, commitment));
    }

    private Map<String, Object> proposal(Opening opening, Fr commitment) {
      return Map.of(
          "instance_id", instance.id(),
          "execution_id", executionId,
          "step", 0,
          "charter",
              Map.of(
                  "workflow_id",
                  id,
                  "workgroup_id",
                  rogue.workgroup.id(),
                  "name",
                  "Claim",
                  "roster_version",
                  ROSTER_VERSION,
                  "secret",
                  secret),
          "claim",
              Map.of(
                  "attempt",
                  1,
                  "position",
                  after.position(),
                  "proposed_at",
                  Instant.ofEpochMilli(System.currentTimeMillis()),
                  "record_commitment",
                  commitment,
                  "previous",
                  transition.previous(),
                  "next",
                  transition.next(),
                  "signers_digest",
                  transition.signersDigest(),
                  "proof",
                  proof,
                  "holds_finality",
                  false),
          "disclosure", Map.of("record", opening.record(), "salt", opening.salt()));
    }

    /** Another first step for the same instance. */
    public Bid rival(int quantity) {
      return new Bid(secret, null, quantity);
    }

    /** The step that follows this one. */
    public Bid next(int quantity) {
      return new Bid(secret, after, quantity);
    }

    public Bid propose() {
      rogue.send("BLINE/proposal", message);
      return this;
    }

    public String rejection() {
      String reason = rogue.hear("BLINE/rejection", executionId).path("reason").asString();
      assertThat(isCountersigned()).isFalse();
      assertThat(Flow.status(instance.execution(rogue.honest, executionId.toString())))
          .isEqualTo("rejected");
      return reason;
    }

    public boolean isCountersigned() {
      return !rogue.mailbox.received("BLINE/countersignature", executionId).isEmpty();
    }

    public String countersignature() {
      return rogue.hear("BLINE/countersignature", executionId).path("signature").asString();
    }

    public String ownSignature() {
      return transition.sign(OneTimeSigners.keyOf(rogue.keys.identity(), secret));
    }

    public StepWords signedBy(String... signatures) {
      return new SignedStep(transition, proof, List.of(signatures)).words();
    }

    public Map<String, Object> attempt() {
      return Map.of("instance_id", instance.id(), "execution_id", executionId, "number", 1);
    }

    public void announce(String ownSignature) {
      var signatures = List.of(Map.of("party", rogue.keys.address(), "value", ownSignature));
      rogue.send("BLINE/agreement", Map.of("attempt", attempt(), "signatures", signatures));
    }

    public JsonNode await(String... statuses) {
      return instance.await(executionId.toString(), statuses);
    }
  }
}
