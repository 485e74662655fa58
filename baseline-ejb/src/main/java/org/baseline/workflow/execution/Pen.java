package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.baseline.chain.contracts.OneTimeSigners;
import org.baseline.vault.ProtocolKeys;

/** Signs for this organization, with its one-time key for the instance. */
@ApplicationScoped
class Pen {
  @Inject ProtocolKeys keys;

  Signature sign(Run run, Execution execution) {
    var oneTimeKey =
        OneTimeSigners.keyOf(
            keys.of(run.organizationId()).identity(), run.instance().state().secret());
    var signature = new Signature(run.self(), run.transitionOf(execution).sign(oneTimeKey));
    execution.signedBy(signature);
    return signature;
  }
}
