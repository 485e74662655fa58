package org.baseline.workflow.evidence;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.UUID;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.privacy.Provers;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.execution.UsedRecords;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.query.StepSnapshot;
import org.baseline.workflow.query.WorkflowSnapshot;
import org.baseline.zk.circom.R1csFile;
import org.baseline.zk.circom.SnarkjsJson;
import org.baseline.zk.circom.WtnsFile;
import org.baseline.zk.circom.Zkey;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepRecord;
import tools.jackson.databind.JsonNode;

/** A step's circuit and keys, and an execution's witness and proof, in the files of snarkjs. */
@ApplicationScoped
class CircomExport {
  @Inject LiveWorkflows live;
  @Inject ExecutionRepository executions;
  @Inject UsedRecords used;
  @Inject Provers provers;
  @Inject Transactions transactions;

  byte[] r1cs(StepSnapshot step) {
    return R1csFile.write(systemOf(step));
  }

  byte[] zkey(StepSnapshot step) {
    return Zkey.of(provers.provingKey(organizationOf(step), proverOf(step)), systemOf(step))
        .toBytes();
  }

  JsonNode verificationKey(StepSnapshot step) {
    return SnarkjsJson.write(provers.verifyingKey(organizationOf(step), proverOf(step)));
  }

  JsonNode proof(Execution execution) {
    return SnarkjsJson.write(Proof.fromHex(transitionOf(execution).proof()));
  }

  JsonNode publicInputs(Execution execution) {
    return SnarkjsJson.write(transitionOf(execution).publicInputs());
  }

  /** No witness is stored, so this replays the instance up to the execution. */
  byte[] witness(WorkflowSnapshot of, Execution execution) {
    if (!execution.isAgreed()) {
      throw Refusal.wrongState("only an execution that was agreed has a witness");
    }
    StepRecord opening =
        execution
            .opening()
            .orElseThrow(() -> Refusal.forbidden("this organization never had that record"));
    StoredInstance instance = requireNonNull(of.instance());
    State before = instance.state().atStart();
    var latest = new HashMap<Integer, StepRecord>();
    for (Execution earlier : transactions.inNewTransaction(() -> executions.history(instance))) {
      if (earlier.position() < execution.position()) {
        before = before.after(transitionOf(earlier).moveOf(earlier.step()));
        earlier.opening().ifPresent(record -> latest.put(earlier.step(), record));
      }
    }
    var past = new Past(before, latest, used.of(instance));
    Fr stamp = transitionOf(execution).moveOf(execution.step()).stamp();
    return WtnsFile.write(
        deployed(of)
            .blueprint()
            .circuits()
            .assign(execution.step(), opening, stamp, past)
            .witness());
  }

  private static ProvedTransition transitionOf(Execution execution) {
    return execution
        .proved()
        .orElseThrow(() -> Refusal.wrongState("the execution has not been proved"));
  }

  private ConstraintSystem systemOf(StepSnapshot step) {
    return deployed(step.of()).blueprint().circuits().system(step.workstep().index());
  }

  private UUID proverOf(StepSnapshot step) {
    return deployed(step.of()).proverId(step.workstep().index());
  }

  private static UUID organizationOf(StepSnapshot step) {
    return step.of().workflow().organizationId();
  }

  private LiveWorkflow deployed(WorkflowSnapshot of) {
    Workflow workflow = of.workflow();
    if (!workflow.isLive()) {
      throw Refusal.wrongState("a workflow has circuits once it is deployed");
    }
    return transactions.inNewTransaction(() -> live.get(workflow.organizationId(), workflow.id()));
  }
}
