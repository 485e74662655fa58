package org.baseline.certificate;

import java.util.List;
import java.util.Map;
import org.baseline.chain.following.MerklePath;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.Opening;

/**
 * Writes executions as a certificate has them.
 *
 * @param paths by the states that are on chain
 */
record Entries(List<Address> parties, Map<Fr, MerklePath> paths, Disclosures shown) {
  Certificate.Entry ofSequence(Execution execution) {
    ProvedTransition proved = execution.transition();
    return new Certificate.Entry(
        execution.step(),
        proved.recordCommitment(),
        proved.publicInputs(),
        proved.proof(),
        signaturesOf(execution),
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
        signaturesOf(execution),
        paths.get(proved.next()),
        shown.recordOf(execution).map(ProcessCertificate.WholeRecord::of).orElse(null),
        shown.excerptOf(execution).orElse(null));
  }

  private List<String> signaturesOf(Execution execution) {
    List<String> signatures =
        parties.stream()
            .flatMap(
                party -> execution.signatures().stream().filter(each -> each.party().equals(party)))
            .map(Signature::value)
            .toList();
    return signatures.size() == parties.size() ? signatures : List.of();
  }
}
