package org.baseline.workflow.execution;

import java.time.Instant;
import java.util.List;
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
import org.baseline.zk.step.Circuits;
import org.baseline.zk.step.Judgement;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepRecord;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.ECKeyPair;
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
  public Judgement judge(int step, JsonNode record, Instant time, Past past) {
    return circuits().judge(step, record, time, past);
  }

  @Override
  public @Nullable String businessId(int step, JsonNode record, @Nullable String calledBySender) {
    return locked.blueprint().model(step).businessIdOf(record, calledBySender);
  }

  @Override
  public Fr commit(int step, StepRecord record) {
    return circuits().commit(step, record);
  }

  @Override
  public List<Fr> commitLedger(int step, StepRecord record, State before) {
    return circuits().commitLedger(step, record, before);
  }

  @Override
  public Fr hash(State state) {
    return state.hash();
  }

  @Override
  public Optional<String> flawInProof(int step, ProvedTransition transition) {
    int circuit = transition.circuitOf(step);
    if (!circuits().circuitsOf(step).contains(circuit)) {
      return Optional.of("the proof names a circuit that is not this step's");
    }
    Proof proof;
    try {
      proof = Proof.fromHex(transition.proof());
    } catch (IllegalArgumentException e) {
      return Optional.of("the proof is malformed: " + e.getMessage());
    }
    VerifyingKey key =
        provers.verifyingKey(locked.organizationId(), locked.workflow().proverOfCircuit(circuit));
    return key.verifies(proof, transition.publicInputs())
        ? Optional.empty()
        : Optional.of("the proof does not verify");
  }

  @Override
  public String sign(int step, ProvedTransition transition) {
    return locked.onChain(step, transition).sign(oneTimeKey());
  }

  ECKeyPair oneTimeKey() {
    return OneTimeSigners.keyOf(
        keys.of(locked.organizationId()).identity(), locked.instance().state().secret());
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

  private Circuits circuits() {
    return locked.blueprint().circuits();
  }
}
