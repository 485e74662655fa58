package org.baseline.workflow.execution;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.chain.contracts.OneTimeSigners;
import org.baseline.platform.Refusal;
import org.baseline.privacy.Provers;
import org.baseline.vault.ProtocolKeys;
import org.baseline.workflow.protocol.Cryptography;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.rules.BrokenRule;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.Opening;
import org.baseline.zk.step.WorkflowCircuits;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The real circuits, proofs and keys of one instance. */
record WorkflowCryptography(LockedInstance locked, Provers provers, ProtocolKeys keys)
    implements Cryptography {

  @Override
  public List<Refusal.Problem> violations(int step, JsonNode record) {
    return circuits().violations(step, record).stream()
        .map(violation -> new Refusal.Problem(violation.message(), violation.field()))
        .toList();
  }

  @Override
  public List<String> brokenRules(int step, JsonNode record, Map<Integer, JsonNode> earlier) {
    return messagesOf(circuits().brokenRules(step, record, earlier));
  }

  @Override
  public List<String> brokenFinalityRules(
      int step, JsonNode record, Map<Integer, JsonNode> earlier) {
    return messagesOf(circuits().brokenFinalityRules(step, record, earlier));
  }

  @Override
  public @Nullable String businessId(int step, JsonNode record, @Nullable String calledBySender) {
    return locked.blueprint().model(step).businessIdOf(record, calledBySender);
  }

  @Override
  public Fr commit(int step, Opening opening) {
    return circuits().commit(step, opening);
  }

  @Override
  public Fr hash(InstanceState state) {
    return state.hash();
  }

  @Override
  public Optional<String> flawInProof(int step, ProvedTransition transition) {
    Proof proof;
    try {
      proof = Proof.fromHex(transition.proof());
    } catch (IllegalArgumentException e) {
      return Optional.of("the proof is malformed: " + e.getMessage());
    }
    VerifyingKey key =
        provers.verifyingKey(locked.organizationId(), locked.workflow().proverId(step));
    return key.verifies(proof, transition.publicInputs())
        ? Optional.empty()
        : Optional.of("the proof does not verify");
  }

  @Override
  public String sign(int step, ProvedTransition transition) {
    var identity = keys.of(locked.organizationId()).identity();
    return locked
        .onChain(step, transition)
        .sign(OneTimeSigners.keyOf(identity, locked.instance().state().secret()));
  }

  @Override
  public boolean isGenuine(int step, ProvedTransition transition, Signature signature) {
    return locked
        .onChain(step, transition)
        .signer(signature.value())
        .map(address -> new Signer(signature.party(), address))
        .filter(locked.instance().signers()::contains)
        .isPresent();
  }

  private WorkflowCircuits circuits() {
    return (WorkflowCircuits) locked.blueprint().circuits();
  }

  private static List<String> messagesOf(List<BrokenRule> broken) {
    return broken.stream().map(BrokenRule::message).toList();
  }
}
