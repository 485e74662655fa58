package org.baseline.workflow.evidence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.privacy.Provers;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.query.StepSnapshot;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.step.Circuits;
import org.baseline.zk.step.StepRecord;
import tools.jackson.databind.JsonNode;

/** Checks a proof that a client holds against a step that an instance has agreed. */
@ApplicationScoped
@Transactional
public class StepVerifier {
  @Inject ExecutionRepository executions;
  @Inject LiveWorkflows live;
  @Inject Provers provers;

  /** The witness is the step's record, or the list of its public inputs. */
  public boolean verifies(StepSnapshot step, String proofHex, JsonNode witness) {
    StoredInstance instance = step.of().instance();
    if (instance == null || step.agreed() == null) {
      throw Refusal.wrongState("the workstep has not been completed");
    }
    Proof proof;
    try {
      proof = Proof.fromHex(proofHex);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid("proof", "the proof is malformed: " + e.getMessage());
    }
    int index = step.workstep().index();
    LiveWorkflow workflow = live.get(instance.organizationId(), instance.workflowId());
    return executions.agreedAt(instance, index).stream()
        .filter(execution -> isAbout(execution, witness, workflow.blueprint().circuits()))
        .map(Execution::transition)
        .anyMatch(
            proved ->
                provers
                    .verifyingKey(
                        instance.organizationId(),
                        workflow.proverOfCircuit(proved.circuitOf(index)))
                    .verifies(proof, proved.publicInputs()));
  }

  private static boolean isAbout(Execution execution, JsonNode witness, Circuits circuits) {
    ProvedTransition proved = execution.transition();
    if (witness.isArray()) {
      return witness.equals(Json.MAPPER.valueToTree(proved.publicInputs()));
    }
    JsonNode record = circuits.withDefaults(execution.step(), witness);
    return circuits.violations(execution.step(), record).isEmpty()
        && execution
            .opening()
            .map(
                known ->
                    circuits.commit(
                        execution.step(),
                        new StepRecord(
                            record, known.salt(), known.time(), known.businessId(), null)))
            .equals(Optional.of(proved.recordCommitment()));
  }
}
