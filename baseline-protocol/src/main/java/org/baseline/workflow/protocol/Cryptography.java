package org.baseline.workflow.protocol;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.Judgement;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The workflow's rules, hashes, proofs and signatures: all that is slow, or needs a key. */
public interface Cryptography {
  /** How a record fails its step's model. The other methods take only records that do not. */
  List<Refusal.Problem> violations(int step, JsonNode record);

  Judgement judge(int step, JsonNode record, Instant time, Past past);

  /** The record's key, or else what its sender calls it. */
  @Nullable String businessId(int step, JsonNode record, @Nullable String calledBySender);

  Fr commit(int step, StepRecord record);

  /** The commitments of all ledger entries once the step is taken. */
  List<Fr> commitLedger(int step, StepRecord record, State before);

  Fr hash(State state);

  /** Empty if the proof verifies, for a circuit of this step. */
  Optional<String> flawInProof(int step, ProvedTransition transition);

  /** With this organization's one-time key for the instance. */
  String sign(int step, ProvedTransition transition);

  boolean isGenuine(int step, ProvedTransition transition, Signature signature);
}
