package org.baseline.chain.contracts;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.chain.anchoring.AnchorFailed;
import org.baseline.chain.anchoring.Anchors;
import org.baseline.chain.anchoring.Pusher;
import org.baseline.chain.contracts.InstanceStanding.GivenNotice;
import org.baseline.chain.following.Leaf;
import org.baseline.chain.following.LeafChanged;
import org.baseline.chain.following.Leaves;
import org.baseline.chain.following.Tracking;
import org.baseline.chain.notice.NoticeChanged;
import org.baseline.chain.notice.Notices;
import org.baseline.localnet.Postgres;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.baseline.platform.Sql;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.ECKeyPair;

/** What a node does with a Shield of format 2. The test's own transactions are another party's. */
@Tag("slow")
class ProcessShieldNodeTest {
  private static final UUID ORGANIZATION = UUID.randomUUID();

  @AutoClose private static final TestChain CHAIN = new TestChain();
  @AutoClose private static final Postgres POSTGRES = Postgres.start();
  private static ChainBeans node;

  private final UUID reference = UUID.randomUUID();
  private final ShieldTerms terms = termsOf(reference);
  private final Address shield = ShieldContract.addressFor(terms);
  private final ProcessShieldContract contract = new ProcessShieldContract(CHAIN.evm, shield);
  private final TestInstance instance = new TestInstance(CHAIN.id, shield);
  private final List<SignedStep> steps = instance.process(5);
  private final Notice notice = instance.notice();
  private final ECKeyPair ours = instance.signers.getFirst();
  private final ECKeyPair theirs = instance.signers.getLast();
  private final Shields shields = node.get(Shields.class);
  private final Notices notices = node.get(Notices.class);

  @BeforeAll
  static void startTheNode() throws Exception {
    node = new ChainBeans(POSTGRES.database("chain"), CHAIN);
  }

  @AfterAll
  static void stopTheNode() {
    node.close();
  }

  @BeforeEach
  void deploy() {
    node.run(() -> shields.track(ORGANIZATION, shields.deploy("a test", terms)));
  }

  @Test
  void skippedStepsBecomeFinalLeavesInOneTransactionBesideFormatOne() {
    DeployedShield old = node.ask(() -> shields.deploy("a test", TestInstance.KEYS));
    node.run(() -> shields.track(ORGANIZATION, old));
    SignedStep ofFormatOne = new TestInstance(CHAIN.id, old.shield()).first();

    submit(steps);
    submit(List.of(ofFormatOne));
    node.workUntil(() -> leafOf(steps.getLast()).isPresent() && leafOf(ofFormatOne).isPresent());
    CHAIN.mine(ChainBeans.CONFIRMATIONS);
    node.workUntil(() -> leafOf(steps.getFirst()).filter(Leaf::isFinal).isPresent());

    assertThat(node.ask(() -> steps.stream().map(s -> leafOf(s).orElseThrow().index()).toList()))
        .containsExactly(0L, 1L, 2L, 3L, 4L);
    assertThat(sent("anchor")).containsExactly("anchor a batch of 1 in " + shield);
    assertThat(node.fired(LeafChanged.class))
        .contains(
            new LeafChanged(shield, steps.stream().map(step -> step.transition().next()).toList()));
  }

  @Test
  void stepThatIsNotSkippableIsProvedAndWhatAnotherPartySentIsLeftOut() {
    var mixed = new ArrayList<>(steps);
    SignedStep third = steps.get(2);
    mixed.set(2, new SignedStep(third.transition(), third.proof(), third.signatures()));
    anchorAsAnotherParty(steps.subList(0, 1));

    submit(mixed);
    node.workUntil(() -> leafOf(steps.getLast()).isPresent());

    assertThat(sent("anchor")).containsExactly("anchor a batch of 2 in " + shield);
    assertThat(new ShieldContract(CHAIN.evm, shield).leafCount()).isEqualTo(5);
  }

  @Test
  void runTooLongForOneTransactionTakesTwo() {
    var many = new ArrayList<>(steps);
    while (many.size() < 520) {
      boolean isProved = many.size() == 512 || many.size() == 519;
      many.add(isProved ? instance.onwardFrom(many.getLast(), 0) : unproved(many.getLast()));
    }

    submit(many);
    node.workUntil(() -> leafOf(many.getLast()).isPresent());

    assertThat(sent("anchor")).hasSize(2);
    assertThat(new ShieldContract(CHAIN.evm, shield).leafCount()).isEqualTo(520);
  }

  @Test
  void stateThatOtherSignersPlantIsNotTakenForTheInstances() {
    var others = new TestInstance(CHAIN.id, shield);
    Fr last = steps.getLast().transition().next();
    Fr trail = Transition.trailAfter(Fr.ZERO, Fr.ZERO);
    SignedStep proved = others.withTrail(others.step(0, last, Fr.ONE), trail);
    CHAIN.send(
        contract.anchor(
            List.of(new Run(proved.words(), ZERO, List.of(ZERO))), terms.circuitKeys()));
    node.workUntil(() -> node.get(Leaves.class).find(shield, others.digest, last).isPresent());
    assertThat(node.ask(() -> leafOf(steps.getLast()))).isEmpty();

    submit(steps);
    node.workUntil(() -> leafOf(steps.getLast()).isPresent());

    assertThat(node.ask(() -> leafOf(steps.getLast())).orElseThrow().index()).isEqualTo(6);
  }

  @Test
  void stepsWithAGapOrAnotherTrailAreNotQueued() {
    SignedStep forged = instance.withTrail(steps.get(1), Fr.ONE);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> submit(List.of(steps.get(0), steps.get(2))));
    assertThatIllegalArgumentException().isThrownBy(() -> submit(List.of(steps.get(0), forged)));
  }

  @Test
  void shieldOfAnotherDefinitionKeysOrPeriodIsRefused() {
    var deployed = new DeployedShield(shield, shield, 0);
    node.run(() -> shields.check(deployed, terms));

    for (ShieldTerms other :
        List.of(
            termsOf(UUID.randomUUID()),
            new ShieldTerms(terms.keys().reversed(), terms.definitionDigest(), terms.notice()),
            new ShieldTerms(
                terms.keys(), terms.definitionDigest(), terms.notice().plusSeconds(1)))) {
      assertThatExceptionOfType(Refusal.class)
          .isThrownBy(() -> node.run(() -> shields.check(deployed, other)))
          .withMessageContaining("is not the Shield of this workflow");
    }
  }

  @Test
  void noticeIsSentOnceAndStepsLandUntilItsPeriodEnds() {
    giveNotice();
    giveNotice();
    node.workUntil(this::knowsOfNotice);
    assertThat(sent("give notice")).hasSize(1);
    assertThat(newsOfNotice()).isOne();

    submit(steps.subList(0, 2));
    node.workUntil(() -> leafOf(steps.get(1)).isPresent());
    CHAIN.mineAt(givenNotice().endsAt());
    CHAIN.mine(ChainBeans.CONFIRMATIONS);
    submit(steps.subList(2, 5));
    node.workUntil(() -> !failures().isEmpty());

    assertThat(failures()).singleElement().asString().contains("the period of notice ended");
    assertThat(standing().isFrozen()).isTrue();
    assertThat(standing().head()).isEqualTo(steps.get(1).transition().next());
  }

  @Test
  void stepsUnderNoticeShareNoTransactionWithOthers() {
    List<SignedStep> others = new TestInstance(CHAIN.id, shield).process(2);
    CHAIN.send(contract.giveNotice(notice.signers(), notice.sign(theirs)));
    submit(others);
    submit(steps);

    node.workUntil(
        () -> leafOf(steps.getLast()).isPresent() && leafOf(others.getLast()).isPresent());

    assertThat(sent("anchor")).hasSize(2).containsOnly("anchor a batch of 1 in " + shield);
  }

  @Test
  void strangersNoticeIsNotQueued() {
    String signature = notice.sign(new TestInstance(CHAIN.id, shield).signers.getFirst());

    assertThatIllegalArgumentException()
        .isThrownBy(() -> node.run(() -> notices.give(ORGANIZATION, notice, signature)));
  }

  @Test
  void noticeThatAReorgUndoesIsForgottenAndAnnouncedAgain() {
    var before = CHAIN.snapshot();
    CHAIN.send(contract.giveNotice(notice.signers(), notice.sign(theirs)));
    node.workUntil(this::knowsOfNotice);

    CHAIN.revertTo(before);
    CHAIN.mine(2);
    node.workUntil(() -> !knowsOfNotice());

    assertThat(newsOfNotice()).isEqualTo(2);
    assertThat(standing().notice()).isEmpty();
  }

  @Test
  void ownNoticeIsSentOnlyOnceAReorgUndoesAnothersAndSurvivesItsOwn() {
    var before = CHAIN.snapshot();
    CHAIN.send(contract.giveNotice(notice.signers(), notice.sign(theirs)));
    node.workUntil(this::knowsOfNotice);
    giveNotice();
    node.work();
    assertThat(sent("give notice")).isEmpty();

    for (int reorg = 1; reorg <= 2; reorg++) {
      CHAIN.revertTo(before);
      before = CHAIN.snapshot();
      CHAIN.mine(4 * reorg);
      long news = newsOfNotice();
      node.workUntil(() -> newsOfNotice() == news + 2 && knowsOfNotice());

      assertThat(givenNotice().signer()).isEqualTo(TypedMessage.addressOf(ours.getPublicKey()));
      assertThat(sent("give notice")).hasSize(1);
    }
  }

  @Test
  void clientPushesARunOfItsOwn() {
    Run run = Run.of(steps);
    List<BigInteger> proof = run.proved().proof();
    BigInteger next = run.proved().next();
    var inputs = new ArrayList<>(run.proved().publicInputs());
    assertPushIsRefused(shield, proof, inputs, next, "the trail");
    inputs.add(run.firstTrail());
    inputs.addAll(run.earlier());
    var unknownCircuit = new ArrayList<>(proof);
    unknownCircuit.set(16, ONE.shiftLeft(200));
    Address unchecked = CHAIN.shieldFor(termsOf(UUID.randomUUID())).address();
    node.run(() -> node.get(Tracking.class).track(ORGANIZATION, unchecked));

    assertPushIsRefused(shield, proof.subList(0, 16), inputs, next, "the circuit's number");
    assertPushIsRefused(shield, unknownCircuit, inputs, next, "no circuit");
    assertPushIsRefused(shield, proof, inputs, ONE, "the next state");
    assertPushIsRefused(unchecked, proof, inputs, next, "keys this node does not have");
    node.run(() -> node.get(Pusher.class).push(ORGANIZATION, shield, proof, inputs, next));

    node.workUntil(() -> leafOf(steps.getLast()).isPresent());
    assertThat(node.ask(() -> leafOf(steps.getFirst()))).isPresent();
  }

  private static void assertPushIsRefused(
      Address to, List<BigInteger> proof, List<BigInteger> inputs, BigInteger next, String why) {
    assertThatExceptionOfType(Refusal.class)
        .isThrownBy(
            () ->
                node.run(() -> node.get(Pusher.class).push(ORGANIZATION, to, proof, inputs, next)))
        .withMessageContaining(why);
  }

  private static ShieldTerms termsOf(UUID definition) {
    return new ShieldTerms(
        TestInstance.KEYS, Sha256.hex(definition.toString()), TestProcessShield.NOTICE);
  }

  /** Nothing reads a skipped step's proof and signatures, and hundreds would take seconds. */
  private SignedStep unproved(SignedStep earlier) {
    Transition last = earlier.transition();
    Fr trail = Transition.trailAfter(requireNonNull(last.trail()), last.previous());
    var next =
        new Transition(
            CHAIN.id, shield, 0, last.next(), last.next().add(Fr.ONE), instance.digest, trail);
    return new SignedStep(next, earlier.proof(), List.of(), true);
  }

  private void submit(List<SignedStep> some) {
    node.run(() -> node.get(Anchors.class).submit(ORGANIZATION, reference, some));
  }

  private void anchorAsAnotherParty(List<SignedStep> some) {
    CHAIN.send(contract.anchor(List.of(Run.of(some)), terms.circuitKeys()));
  }

  private void giveNotice() {
    node.run(() -> notices.give(ORGANIZATION, notice, notice.sign(ours)));
  }

  private boolean knowsOfNotice() {
    return notices.isKnown(shield, instance.digest);
  }

  private long newsOfNotice() {
    return node.fired(NoticeChanged.class).stream()
        .filter(new NoticeChanged(shield, instance.digest)::equals)
        .count();
  }

  private InstanceStanding standing() {
    return shields.standing(shield, instance.digest);
  }

  private GivenNotice givenNotice() {
    return standing().notice().orElseThrow();
  }

  private List<String> failures() {
    return node.fired(AnchorFailed.class).stream()
        .filter(failure -> failure.reference().equals(reference))
        .map(AnchorFailed::reason)
        .toList();
  }

  /** The purposes of the node's transactions of this kind to the Shield. */
  private List<String> sent(String kind) {
    return node.ask(
        () ->
            node.get(Sql.class)
                .texts(
                    "select purpose from chain_transactions where purpose like ?",
                    kind + "%" + shield));
  }

  private static Optional<Leaf> leafOf(SignedStep step) {
    Transition transition = step.transition();
    return node.get(Leaves.class)
        .find(transition.shield(), transition.signersDigest(), transition.next());
  }
}
