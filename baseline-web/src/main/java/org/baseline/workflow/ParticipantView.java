package org.baseline.workflow;

import java.time.Instant;
import java.util.List;
import org.baseline.platform.Address;
import org.baseline.registry.Roster;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.query.StepSnapshot;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/** A participant; for an instance's step, with the proof that it signed and its signature. */
record ParticipantView(
    Address address,
    String name,
    @Nullable String proof,
    @Nullable WitnessView witness,
    @Nullable Instant witnessedAt) {

  record WitnessView(Fr commitment, String signature) {}

  static ParticipantView of(Address address, Roster roster) {
    return new ParticipantView(address, roster.nameOf(address), null, null, null);
  }

  static List<ParticipantView> of(StepSnapshot step) {
    return step.participants().stream()
        .map(address -> of(address, step.of().roster(), step.agreed()))
        .toList();
  }

  private static ParticipantView of(Address address, Roster roster, @Nullable Execution agreed) {
    if (agreed == null) {
      return of(address, roster);
    }
    ProvedTransition proved = agreed.transition();
    WitnessView witness =
        agreed.signatures().stream()
            .filter(signature -> signature.party().equals(address))
            .map(signature -> new WitnessView(proved.next(), signature.value()))
            .findFirst()
            .orElse(null);
    return new ParticipantView(
        address, roster.nameOf(address), proved.proof(), witness, agreed.settlement().agreedAt());
  }
}
