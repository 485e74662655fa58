package org.baseline.certificate;

import java.util.Map;
import org.baseline.certificate.instance.Disclosures;
import org.baseline.certificate.instance.History;
import org.baseline.chain.following.MerklePath;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.Opening;

/**
 * Writes executions as a certificate has them.
 *
 * @param paths by the states that are on chain
 */
record Entries(History history, Map<Fr, MerklePath> paths, Disclosures shown) {
  Certificate.Entry ofSequence(Execution execution) {
    ProvedTransition proved = execution.transition();
    return new Certificate.Entry(
        execution.step(),
        proved.recordCommitment(),
        proved.publicInputs(),
        proved.proof(),
        history.signaturesOf(execution),
        paths.get(proved.next()),
        shown
            .recordOf(execution)
            .map(known -> new Opening(known.record(), known.salt()))
            .orElse(null));
  }

  ProcessCertificate.Entry ofProcess(Execution execution) {
    ProvedTransition proved = execution.transition();
    return new ProcessCertificate.Entry(
        execution.id().value(),
        execution.step(),
        proved.circuitOf(execution.step()),
        execution.proposer(),
        proved.proposedAt(),
        proved.holdsFinality(),
        proved.recordCommitment(),
        proved.moveOf(execution.step()).ledger(),
        proved.publicInputs(),
        proved.proof(),
        history.signaturesOf(execution),
        paths.get(proved.next()),
        shown.recordOf(execution).map(ProcessCertificate.WholeRecord::of).orElse(null),
        shown.excerptOf(execution).orElse(null));
  }
}
