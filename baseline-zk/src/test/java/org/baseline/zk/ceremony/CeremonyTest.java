package org.baseline.zk.ceremony;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.baseline.zk.Seeded;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.Point;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.KeyAudit;
import org.baseline.zk.groth16.PowerChain;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CeremonyTest {
  private static final Seeded RANDOM = new Seeded(23);
  private static final Contributor.Signatures SIGNATURES =
      (name, hash, signature) -> signature.equals(name + hash);
  private static final Contributor BUYER = honest("buyer");
  private static final Contributor SUPPLIER = honest("supplier");
  private static final Contributor CARRIER = honest("carrier");
  private static final PowerChain SMALL = PowerChain.of(4, 3, 5);
  private static final PowerChain LARGE = PowerChain.of(30, -3, 9);
  private static final List<ConstraintSystem> SYSTEMS = List.of(SMALL.system(), LARGE.system());

  private static final PhaseOne BUYERS = PhaseOne.blank("group", 128).contribute(BUYER, RANDOM);
  private static final PhaseOne POWERS =
      BUYERS.contribute(SUPPLIER, RANDOM).contribute(CARRIER, RANDOM);
  private static final PhaseTwo DRAFT = draft(POWERS);
  private static final PhaseTwo KEYS =
      DRAFT.contribute(SUPPLIER, RANDOM).contribute(CARRIER, RANDOM);

  @Test
  void keysOfThreePartiesVerifyAndProve() {
    verify(POWERS);
    verify(KEYS);
    ProvingKey key = KEYS.keys().get(1);
    Proof proof = key.prove(LARGE.system(), LARGE.witness(), RANDOM);

    assertThat(KEYS.transcript().contributors()).containsExactly("buyer", "supplier", "carrier");
    assertThat(key.verifyingKey().verifies(proof, LARGE.publicInputs())).isTrue();
    assertThat(DRAFT.keys().get(1).verifyingKey().verifies(proof, LARGE.publicInputs())).isFalse();
  }

  @Test
  void transcriptVouchesForTheFirstPowersAlone() {
    verify(
        new PhaseTwo(
            new PhaseOne(POWERS.transcript(), POWERS.powers().first(64)),
            KEYS.transcript(),
            KEYS.keys()));
  }

  @Test
  void powersWithNoContributionAreRefused() {
    assertRefused(() -> verify(PhaseOne.blank("group", 8)), "a point of the domain");
  }

  @Test
  void importedPowersAreNamedByTheirTau() {
    PowersOfTau outside = BUYERS.powers().first(8);
    PhaseOne imported = PhaseOne.from("group", outside).contribute(SUPPLIER, RANDOM);

    verify(imported);
    assertThat(PhaseOne.importedTau(imported.transcript())).contains(outside.tau1().get(1));
    assertThat(PhaseOne.importedTau(POWERS.transcript())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0, supplier does not build on",
    "1, carrier does not build on",
    "2, not that of the last"
  })
  void skippedContributionIsRefusedInEitherPhase(int skipped, String reason) {
    Consumer<List<Transcript.Link>> skip = links -> links.remove(skipped);

    assertRefused(
        () -> verify(new PhaseOne(edited(POWERS.transcript(), skip), POWERS.powers())), reason);
    assertRefused(
        () -> verify(new PhaseTwo(POWERS, edited(KEYS.transcript(), skip), KEYS.keys())), reason);
  }

  @Test
  void reorderedContributionsAreRefused() {
    Transcript swapped = edited(POWERS.transcript(), links -> Collections.swap(links, 0, 1));

    assertRefused(() -> verify(new PhaseOne(swapped, POWERS.powers())), "does not build on");
  }

  @Test
  void lastPartyCannotSwapInSecretsOfItsOwn() {
    List<Fr> known = List.of(Fr.of(2), Fr.of(3));
    List<ProvingKey> subverted = new ArrayList<>();
    for (int i = 0; i < known.size(); i++) {
      subverted.add(
          LagrangeBasis.of(POWERS.powers(), 32 << i)
              .key(SYSTEMS.get(i), POWERS.powers(), known.get(i)));
    }
    KeyAudit.check(POWERS.powers(), SYSTEMS, subverted, RANDOM);
    Transcript honest = DRAFT.transcript();
    Contribution fromScratch =
        Contribution.of("carrier", honest.hash(), honest.start(), known, RANDOM);

    assertRefused(
        () -> verify(new PhaseTwo(POWERS, signed(honest, fromScratch), subverted)),
        "carrier does not build on");
    assertRefused(
        () -> verify(new PhaseTwo(POWERS, KEYS.transcript(), subverted)), "not that of the last");
  }

  @Test
  void contributionInAnothersNameIsRefused() {
    PhaseOne forged = BUYERS.contribute(new Contributor("supplier", CARRIER.signer()), RANDOM);

    assertRefused(() -> verify(forged), "supplier does not bear its signature");
  }

  @Test
  void anothersContributionCannotBePassedOffAsOnesOwn() {
    PhaseOne suppliers = BUYERS.contribute(SUPPLIER, RANDOM);
    var stolen =
        new Contribution(
            "carrier", suppliers.transcript().links().getLast().contribution().updates());

    assertRefused(
        () -> verify(new PhaseOne(signed(BUYERS.transcript(), stolen), suppliers.powers())),
        "carrier does not build on");
  }

  @Test
  void proofMadeForAnotherTranscriptIsRefused() {
    PhaseOne elsewhere = PhaseOne.blank("another group", 8).contribute(BUYER, RANDOM);
    Transcript replayed =
        signed(
            PhaseOne.blank("group", 8).transcript(),
            elsewhere.transcript().links().getFirst().contribution());

    assertRefused(() -> verify(elsewhere), "made for something else");
    assertRefused(() -> verify(new PhaseOne(replayed, elsewhere.powers())), "does not build on");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void factorThatErasesOrChangesNothingIsRefused(int factor) {
    Transcript idle = DRAFT.transcript().with(SUPPLIER, List.of(Fr.of(7), Fr.of(factor)), RANDOM);

    assertRefused(() -> verify(new PhaseTwo(POWERS, idle, DRAFT.keys())), "does not build on");
  }

  @Test
  void honestTranscriptDoesNotCoverOtherPoints() {
    PowersOfTau powers = POWERS.powers();
    List<Point<G1>> bent = new ArrayList<>(powers.tau1().toList());
    Collections.swap(bent, 200, 201);
    var bentPowers =
        new PowersOfTau(
            G1.GROUP.points(bent),
            powers.tau2(),
            powers.alphaTau(),
            powers.betaTau(),
            powers.beta2());
    ProvingKey key = KEYS.keys().getFirst();
    var undivided =
        new ProvingKey(
            key.verifyingKey(),
            key.beta1(),
            key.delta1(),
            key.a(),
            key.b1(),
            key.b2(),
            key.privateWires(),
            DRAFT.keys().getFirst().h());

    assertRefused(() -> verify(new PhaseOne(POWERS.transcript(), bentPowers)), "not successive");
    assertRefused(
        () ->
            verify(
                new PhaseTwo(POWERS, KEYS.transcript(), List.of(undivided, KEYS.keys().getLast()))),
        "H points");
  }

  @Test
  void secondPhaseIsBoundToItsFirstPhaseCircuitsAndPurpose() {
    String reason = "made for something else";

    assertRefused(() -> verify(new PhaseTwo(BUYERS, KEYS.transcript(), KEYS.keys())), reason);
    assertRefused(
        () -> KEYS.verify("group", "keys", SYSTEMS.reversed(), SIGNATURES, RANDOM), reason);
    assertRefused(() -> KEYS.verify("group", "other keys", SYSTEMS, SIGNATURES, RANDOM), reason);
  }

  @Test
  void secondPhaseIsRefusedIfTheFirstIsForged() {
    PhaseTwo onForged =
        draft(BUYERS.contribute(new Contributor("supplier", BUYER.signer()), RANDOM));

    assertRefused(() -> verify(onForged), "supplier does not bear its signature");
  }

  @Test
  void transcriptWithAnyByteChangedIsRefused() {
    byte[] bytes = BUYERS.transcript().toBytes();
    assertThat(Transcript.fromBytes(bytes).hash()).isEqualTo(BUYERS.transcript().hash());

    for (int at = 0; at < bytes.length; at++) {
      byte[] changed = bytes.clone();
      changed[at] ^= (byte) (1 << RANDOM.nextInt(Byte.SIZE));
      assertThatIllegalArgumentException()
          .as("byte %d", at)
          .isThrownBy(
              () ->
                  new PhaseOne(Transcript.fromBytes(changed), BUYERS.powers())
                      .verifyHistory("group", SIGNATURES));
    }
  }

  @Test
  void transcriptContinuesOnlyItsOwnPast() {
    assertThat(POWERS.transcript().continues(BUYERS.transcript())).isTrue();
    assertThat(BUYERS.transcript().continues(POWERS.transcript())).isFalse();
    assertThat(POWERS.transcript().continues(BUYERS.contribute(SUPPLIER, RANDOM).transcript()))
        .isFalse();
  }

  private static Contributor honest(String name) {
    return new Contributor(name, hash -> name + hash);
  }

  private static PhaseTwo draft(PhaseOne first) {
    return PhaseTwo.draft(
        "keys",
        first,
        SYSTEMS,
        size -> LagrangeBasis.fromBytes(LagrangeBasis.of(first.powers(), size).toBytes()),
        BUYER,
        RANDOM);
  }

  private static Transcript edited(Transcript transcript, Consumer<List<Transcript.Link>> edit) {
    List<Transcript.Link> links = new ArrayList<>(transcript.links());
    edit.accept(links);
    return new Transcript(transcript.purpose(), transcript.start(), links);
  }

  /** Appends a contribution, duly signed by the one whom it names. */
  private static Transcript signed(Transcript transcript, Contribution added) {
    String hash = edited(transcript, links -> links.add(new Transcript.Link(added, ""))).hash();
    return edited(
        transcript, links -> links.add(new Transcript.Link(added, added.contributor() + hash)));
  }

  private static void verify(PhaseOne phase) {
    phase.verify("group", SIGNATURES, RANDOM);
  }

  private static void verify(PhaseTwo phase) {
    phase.verify("group", "keys", SYSTEMS, SIGNATURES, RANDOM);
  }

  private static void assertRefused(ThrowingCallable check, String reason) {
    assertThatIllegalArgumentException().isThrownBy(check).withMessageContaining(reason);
  }
}
