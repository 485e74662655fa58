package org.baseline.certificate.exit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.baseline.certificate.instance.Histories;
import org.baseline.certificate.instance.History;
import org.baseline.chain.following.Leaves;
import org.baseline.vault.ProtocolKeys;
import tools.jackson.databind.node.ObjectNode;

/** Issues the exit proof of an instance, from what this organization itself has agreed to. */
@ApplicationScoped
@Transactional
class ExitProofs {
  private static final String WANTED = "an exit proof";

  @Inject Histories histories;
  @Inject Leaves leaves;
  @Inject ProtocolKeys keys;

  ObjectNode issue(UUID organizationId, UUID id, List<String> disclosed) {
    History history = histories.of(organizationId, id, WANTED).requireFormat2(WANTED);
    return ExitProofFile.issue(
        history,
        disclosed,
        execution ->
            leaves
                .find(
                    history.chain().shield(),
                    history.start().signersDigest(),
                    execution.transition().next())
                .map(leaf -> new SignedState.Place(leaf.index(), leaf.blockNumber())),
        keys.of(organizationId).identity());
  }
}
