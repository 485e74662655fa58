package org.baseline.workflow.evidence;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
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
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.step.Circuits;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A step's circuit and keys, and an execution's witness and proof, in the files of snarkjs. */
@ApplicationScoped
class CircomExport {
  @Inject LiveWorkflows live;
  @Inject ExecutionRepository executions;
  @Inject UsedRecords used;
  @Inject Provers provers;
  @Inject Transactions transactions;

  /** One circuit of a deployed workflow, as an organization has it. */
  record Chosen(UUID organizationId, LiveWorkflow workflow, int circuit) {
    Circuits circuits() {
      return workflow.blueprint().circuits();
    }

    UUID proverId() {
      return workflow.proverOfCircuit(circuit);
    }

    /** The most items that it has room for in any list; null in format 1, which has no sizes. */
    @Nullable Integer size() {
      return circuits() instanceof ProcessCircuits sized ? sized.sizeOf(circuit) : null;
    }
  }

  /** The smallest first. */
  List<Chosen> circuitsOf(StepSnapshot step) {
    LiveWorkflow workflow = deployed(step.of());
    return workflow.blueprint().circuits().circuitsOf(step.workstep().index()).stream()
        .map(circuit -> new Chosen(step.of().workflow().organizationId(), workflow, circuit))
        .toList();
  }

  /** With no size, the largest. */
  Chosen circuitOf(StepSnapshot step, @Nullable Integer size) {
    List<Chosen> all = circuitsOf(step);
    if (size == null) {
      return all.getLast();
    }
    return all.stream()
        .filter(each -> size.equals(each.size()))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "size",
                    all.getLast().size() == null
                        ? "a workstep of format 1 has one circuit; leave out the size"
                        : "the workstep has no circuit of size %d; its sizes are %s"
                            .formatted(size, all.stream().map(Chosen::size).toList())));
  }

  /** The one that proved it. */
  Chosen circuitOf(WorkflowSnapshot of, Execution execution) {
    return new Chosen(
        of.workflow().organizationId(),
        deployed(of),
        transitionOf(execution).circuitOf(execution.step()));
  }

  byte[] r1cs(Chosen chosen) {
    return R1csFile.write(chosen.circuits().system(chosen.circuit()));
  }

  byte[] zkey(Chosen chosen) {
    return Zkey.of(
            provers.provingKey(chosen.organizationId(), chosen.proverId()),
            chosen.circuits().system(chosen.circuit()))
        .toBytes();
  }

  JsonNode verificationKey(Chosen chosen) {
    return SnarkjsJson.write(provers.verifyingKey(chosen.organizationId(), chosen.proverId()));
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
    var past = new Past(before, latest, transactions.inNewTransaction(() -> used.of(instance)));
    Fr stamp = transitionOf(execution).moveOf(execution.step()).stamp();
    Chosen proved = circuitOf(of, execution);
    // A partner may have proved it with a larger circuit than this node would take.
    return WtnsFile.write(
        proved.circuits() instanceof ProcessCircuits sized
            ? sized.witness(proved.circuit(), opening, stamp, past)
            : proved.circuits().assign(execution.step(), opening, stamp, past).witness());
  }

  private static ProvedTransition transitionOf(Execution execution) {
    return execution
        .proved()
        .orElseThrow(() -> Refusal.wrongState("the execution has not been proved"));
  }

  private LiveWorkflow deployed(WorkflowSnapshot of) {
    Workflow workflow = of.workflow();
    if (!workflow.isLive()) {
      throw Refusal.wrongState("a workflow has circuits once it is deployed");
    }
    return transactions.inNewTransaction(() -> live.get(workflow.organizationId(), workflow.id()));
  }
}
