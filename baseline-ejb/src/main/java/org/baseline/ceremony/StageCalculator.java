package org.baseline.ceremony;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.SecureRandom;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.messaging.Artifacts;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;
import org.baseline.registry.Roster;
import org.baseline.vault.ProtocolKeys;
import org.baseline.zk.ceremony.Contributor;
import org.baseline.zk.ceremony.PhaseOne;
import org.baseline.zk.ceremony.PhaseTwo;
import org.baseline.zk.groth16.KeySet;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.r1cs.ConstraintSystem;

/**
 * The arithmetic of a ceremony, from stored stage to stored stage, outside any transaction. What is
 * wrong with a stage comes out as an IllegalArgumentException.
 */
@ApplicationScoped
class StageCalculator {
  @Inject Artifacts artifacts;
  @Inject Bases bases;
  @Inject CircuitSource circuits;
  @Inject ProtocolKeys keys;
  @Inject Transactions transactions;

  private final SecureRandom random = new SecureRandom();

  Stage draftPowers(Ceremony ceremony) {
    PhaseOne blank = PhaseOne.blank(verifier(ceremony).purposeOfPowers(), ceremony.plan().size());
    return store(ceremony.organizationId(), blank.contribute(self(ceremony), random));
  }

  /** Only the powers that the circuits need go on with them. */
  Stage draftKeys(Ceremony ceremony, Stage ofPhaseOne) {
    UUID organizationId = ceremony.organizationId();
    PhaseOne whole = phaseOne(organizationId, ofPhaseOne);
    var needed = new PhaseOne(whole.transcript(), whole.powers().first(ceremony.plan().size()));
    return stageOf(
        PhaseTwo.draft(
            verifier(ceremony).purposeOfKeys(ceremony.id()),
            needed,
            systems(ceremony),
            size -> bases.get(organizationId, needed, size),
            self(ceremony),
            random),
        content -> artifacts.store(organizationId, content));
  }

  void prepare(Ceremony ceremony) {
    bases.prepare(
        ceremony.organizationId(),
        phaseOne(ceremony.organizationId(), ceremony.stage().orElseThrow()));
  }

  void verify(Ceremony ceremony, Stage stage, Roster roster) {
    if (ceremony.plan().phase() == 1) {
      verifiedPowers(ceremony, stage);
    } else {
      verifiedKeys(ceremony, stage, roster);
    }
  }

  /** Verifies the stage first. */
  Stage contribute(Ceremony ceremony, Stage stage, Roster roster) {
    Function<byte[], String> store =
        content -> artifacts.store(ceremony.organizationId(), content, ceremony.leader());
    return ceremony.plan().phase() == 1
        ? stageOf(verifiedPowers(ceremony, stage).contribute(self(ceremony), random), store)
        : stageOf(verifiedKeys(ceremony, stage, roster).contribute(self(ceremony), random), store);
  }

  Stage store(UUID organizationId, PhaseOne phase) {
    return stageOf(phase, content -> artifacts.store(organizationId, content));
  }

  private static Stage stageOf(PhaseOne phase, Function<byte[], String> store) {
    return new Stage(
        Transcripts.of(phase.transcript(), null), store.apply(phase.powers().toBytes()), List.of());
  }

  private static Stage stageOf(PhaseTwo phase, Function<byte[], String> store) {
    return new Stage(
        Transcripts.of(phase.phaseOne().transcript(), phase.transcript()),
        store.apply(phase.phaseOne().powers().toBytes()),
        phase.keys().stream().map(ProvingKey::toBytes).map(store).toList());
  }

  private PhaseOne verifiedPowers(Ceremony ceremony, Stage stage) {
    PhaseOne phase = phaseOne(ceremony.organizationId(), stage);
    if (!stage.isPhaseOne() || phase.powers().size() != ceremony.plan().size()) {
      throw new IllegalArgumentException("it is not the phase 1 that was announced");
    }
    verifier(ceremony).verifyPowers(phase);
    return phase;
  }

  private PhaseTwo verifiedKeys(Ceremony ceremony, Stage stage, Roster roster) {
    UUID organizationId = ceremony.organizationId();
    List<String> toPowers = stage.transcripts().first().contributors();
    for (Address party : ceremony.plan().parties(roster)) {
      if (!toPowers.contains(party.hex())) {
        throw new IllegalArgumentException(
            "its phase 1 lacks a contribution of " + roster.nameOf(party));
      }
    }
    requireArrived(organizationId, stage);
    var made =
        new KeySet(
            PowersOfTau.fromBytes(read(organizationId, stage.powers())),
            stage.provingKeys().stream()
                .map(hash -> ProvingKey.fromBytes(read(organizationId, hash)))
                .toList());
    verifier(ceremony).verifyKeys(ceremony.id(), stage.transcripts(), made, systems(ceremony));
    return TranscriptVerifier.phaseTwo(stage.transcripts(), made);
  }

  private PhaseOne phaseOne(UUID organizationId, Stage stage) {
    requireArrived(organizationId, stage);
    return new PhaseOne(
        stage.transcripts().first(), PowersOfTau.fromBytes(read(organizationId, stage.powers())));
  }

  private void requireArrived(UUID organizationId, Stage stage) {
    if (!stage.artifacts().stream().allMatch(hash -> artifacts.has(organizationId, hash))) {
      throw new NotYet("the points have not arrived");
    }
  }

  private byte[] read(UUID organizationId, String hash) {
    return artifacts.read(organizationId, hash).orElseThrow();
  }

  private List<ConstraintSystem> systems(Ceremony ceremony) {
    return circuits.compile(requireNonNull(ceremony.plan().circuits()).source());
  }

  private Contributor self(Ceremony ceremony) {
    return TranscriptVerifier.contributor(
        transactions.inNewTransaction(() -> keys.of(ceremony.organizationId())));
  }

  private static TranscriptVerifier verifier(Ceremony ceremony) {
    return new TranscriptVerifier(ceremony.workgroupId());
  }
}
