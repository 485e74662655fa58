package org.baseline.ceremony;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.messaging.Artifacts;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;
import org.baseline.privacy.storage.KeyFetcher;
import org.baseline.privacy.storage.KeyFiles;
import org.baseline.registry.Roster;
import org.baseline.registry.Workgroup;
import org.baseline.vault.ProtocolKeys;
import org.baseline.zk.ceremony.Contributor;
import org.baseline.zk.ceremony.PhaseOne;
import org.baseline.zk.ceremony.PhaseTwo;
import org.baseline.zk.ceremony.Transcript;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of a ceremony, from stored stage to stored stage, outside any transaction. What is
 * wrong with a stage comes out as an IllegalArgumentException.
 */
@ApplicationScoped
class StageCalculator {
  @Inject Artifacts artifacts;
  @Inject KeyFiles files;
  @Inject KeyFetcher fetcher;
  @Inject KeyAuditor auditor;
  @Inject Bases bases;
  @Inject CircuitSource circuits;
  @Inject ProtocolKeys keys;
  @Inject Transactions transactions;

  private final SecureRandom random = new SecureRandom();

  Stage draftPowers(Ceremony ceremony, Workgroup workgroup) {
    PhaseOne blank = PhaseOne.blank(verifier(ceremony).purposeOfPowers(), ceremony.plan().size());
    return stageOf(blank.contribute(self(ceremony), random), storage(ceremony, workgroup, null));
  }

  /** Only the powers that the circuits need go on with them. */
  Stage draftKeys(Ceremony ceremony, Stage ofPhaseOne, Workgroup workgroup) {
    PhaseOne whole = phaseOne(ceremony, ofPhaseOne);
    var needed = new PhaseOne(whole.transcript(), whole.powers().first(ceremony.plan().size()));
    Function<KeyFiles.Source, String> store = storage(ceremony, workgroup, null);
    var drafted = new ArrayList<String>();
    Transcript transcript =
        PhaseTwo.draft(
            verifier(ceremony).purposeOfKeys(ceremony.id()),
            needed,
            systems(ceremony),
            size -> bases.get(workgroup, needed, size),
            self(ceremony),
            key -> drafted.add(store.apply(key::writeTo)),
            random);
    return madeHere(
        ceremony,
        new Stage(
            Transcripts.of(needed.transcript(), transcript),
            store.apply(needed.powers()::writeTo),
            drafted));
  }

  void prepare(Ceremony ceremony, Workgroup workgroup) {
    bases.prepare(workgroup, phaseOne(ceremony, ceremony.stage().orElseThrow()));
  }

  void verify(Ceremony ceremony, Stage stage, Workgroup workgroup) {
    if (ceremony.plan().phase() == 1) {
      verifiedPowers(ceremony, stage, workgroup);
    } else {
      verifyKeys(ceremony, stage, workgroup);
    }
  }

  /** Verifies the stage first. */
  Stage contribute(Ceremony ceremony, Stage stage, Workgroup workgroup) {
    Function<KeyFiles.Source, String> store = storage(ceremony, workgroup, ceremony.leader());
    if (ceremony.plan().phase() == 1) {
      return stageOf(
          verifiedPowers(ceremony, stage, workgroup).contribute(self(ceremony), random), store);
    }
    verifyKeys(ceremony, stage, workgroup);
    var changed = new ArrayList<String>();
    Transcript transcript =
        PhaseTwo.contribute(
            stage.transcripts().latest(),
            auditor.provingKeys(ceremony.organizationId(), stage.provingKeys()),
            self(ceremony),
            key -> changed.add(store.apply(key::writeTo)),
            random);
    return madeHere(
        ceremony,
        new Stage(
            Transcripts.of(stage.transcripts().first(), transcript), stage.powers(), changed));
  }

  Stage store(UUID organizationId, PhaseOne phase) {
    return stageOf(phase, source -> artifacts.store(organizationId, whole(source)));
  }

  private static Stage stageOf(PhaseOne phase, Function<KeyFiles.Source, String> store) {
    return new Stage(
        Transcripts.of(phase.transcript(), null), store.apply(phase.powers()::writeTo), List.of());
  }

  private Function<KeyFiles.Source, String> storage(
      Ceremony ceremony, Workgroup workgroup, @Nullable Address asker) {
    return ceremony.plan().isVoluntary()
        ? source -> files.store(workgroup, asker, source)
        : source -> artifacts.store(workgroup.organizationId(), whole(source), asker);
  }

  private static byte[] whole(KeyFiles.Source source) {
    var bytes = new ByteArrayOutputStream();
    source.writeTo(bytes::writeBytes);
    return bytes.toByteArray();
  }

  private PhaseOne verifiedPowers(Ceremony ceremony, Stage stage, Workgroup workgroup) {
    requireArrived(ceremony, stage, workgroup);
    PhaseOne phase = phaseOne(ceremony, stage);
    if (!stage.isPhaseOne() || phase.powers().size() != ceremony.plan().size()) {
      throw new IllegalArgumentException("it is not the phase 1 that was announced");
    }
    verifier(ceremony).verifyPowers(phase);
    return phase;
  }

  private void verifyKeys(Ceremony ceremony, Stage stage, Workgroup workgroup) {
    Roster roster = workgroup.roster();
    List<String> toPowers = stage.transcripts().first().contributors();
    for (Address party : ceremony.plan().parties(roster)) {
      if (!toPowers.contains(party.hex())) {
        throw new IllegalArgumentException(
            "its phase 1 lacks a contribution of " + roster.nameOf(party));
      }
    }
    requireArrived(ceremony, stage, workgroup);
    auditor.audit(ceremony.organizationId(), claimOf(ceremony, stage));
  }

  private Stage madeHere(Ceremony ceremony, Stage stage) {
    auditor.vouchFor(claimOf(ceremony, stage));
    return stage;
  }

  private static KeyClaim claimOf(Ceremony ceremony, Stage stage) {
    return new KeyClaim(
        ceremony.workgroupId(),
        ceremony.id(),
        requireNonNull(ceremony.plan().circuits()).source(),
        stage.powers(),
        stage.provingKeys(),
        stage.transcripts());
  }

  private PhaseOne phaseOne(Ceremony ceremony, Stage stage) {
    return new PhaseOne(
        stage.transcripts().first(),
        files.read(ceremony.organizationId(), stage.powers(), PowersOfTau::read));
  }

  /** The leader has the points from the last contributor, and the others from the leader. */
  private void requireArrived(Ceremony ceremony, Stage stage, Workgroup workgroup) {
    if (ceremony.plan().isVoluntary()) {
      boolean leading = ceremony.leader().equals(workgroup.ownAddress());
      fetcher.require(
          workgroup,
          leading ? stage.contributors().getLast() : ceremony.leader(),
          stage.artifacts());
    } else if (!stage.artifacts().stream()
        .allMatch(hash -> artifacts.has(ceremony.organizationId(), hash))) {
      throw new NotYet("the points have not arrived");
    }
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
