package org.baseline.chain.contracts;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.chain.contracts.ContractError.INPUT_OUTSIDE_FIELD;
import static org.baseline.chain.contracts.ContractError.INVALID_PROOF;
import static org.baseline.chain.contracts.ContractError.MALFORMED_KEYS;
import static org.baseline.chain.contracts.ContractError.MALFORMED_STEP;
import static org.baseline.chain.contracts.ContractError.NOT_THE_LAST_STATE;
import static org.baseline.chain.contracts.ContractError.PRECOMPILE_FAILED;
import static org.baseline.chain.contracts.ContractError.UNKNOWN_KEY;
import static org.baseline.chain.contracts.ContractError.WRONG_SIGNERS;
import static org.baseline.chain.contracts.TestProcessShield.insertionIn;
import static org.baseline.chain.contracts.TestProcessShield.statesOf;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.baseline.chain.following.MerkleTree;
import org.baseline.chain.rpc.Call;
import org.baseline.platform.Address;
import org.baseline.platform.Sha256;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.web3j.utils.Numeric;

class ProcessShieldRunsTest {
  @AutoClose private static final TestChain CHAIN = new TestChain();
  private static final TestProcessShield SHIELD = new TestProcessShield(CHAIN, TestInstance.KEYS);

  private final TestInstance instance = SHIELD.newInstance();
  private final List<SignedStep> steps = instance.process(5);
  private final SignedStep first = steps.getFirst();
  private final Run whole = Run.of(steps);

  @Test
  void skippedStatesBecomeLeavesInOrderBeforeTheProvedOne() {
    var empty = new TestProcessShield(CHAIN, TestInstance.KEYS);
    TestInstance only = empty.newInstance();
    List<SignedStep> all = only.process(5);

    Insertion event = insertionIn(CHAIN.send(empty.anchor(all)));

    assertThat(event.leaves()).isEqualTo(statesOf(all));
    assertThat(event.root())
        .isEqualTo(empty.tree.latestRoot())
        .isEqualTo(MerkleTree.of(ShieldContract.HEIGHT, statesOf(all)).root());
    assertThat(empty.tree.head(only.digest.toBigInteger()))
        .isEqualTo(all.getLast().transition().next().toBigInteger());
  }

  @Test
  void eachStepCanGoInAlone() {
    for (SignedStep step : steps) {
      assertThat(insertionIn(CHAIN.send(SHIELD.anchor(List.of(step)))).leaves())
          .isEqualTo(statesOf(List.of(step)));
    }
  }

  @Test
  void runGoesInFromWhereverAnotherPartyHasLeftTheHead() {
    for (int done = 1; done < steps.size(); done++) {
      List<SignedStep> all = SHIELD.newInstance().process(5);
      CHAIN.send(SHIELD.anchor(all.subList(0, done)));
      BigInteger head = all.get(done).transition().previous().toBigInteger();

      assertThat(Run.of(all).after(head)).contains(Run.of(all.subList(done, 5)));
      assertThat(CHAIN.evm.read(SHIELD.anchor(all.subList(done, 5)))).isOne();
      assertThat(insertionIn(CHAIN.send(SHIELD.anchor(all))).leaves())
          .isEqualTo(statesOf(all.subList(done, 5)));
    }
  }

  @Test
  void skippedStatesMustBeExactlyThoseSigned() {
    List<Consumer<List<BigInteger>>> changes =
        List.of(
            states -> states.set(2, states.get(2).add(ONE)),
            states -> Collections.swap(states, 1, 2),
            states -> states.remove(1),
            states -> states.removeLast(),
            states -> states.add(2, states.get(2)),
            states -> states.add(whole.proved().previous()));

    for (Consumer<List<BigInteger>> change : changes) {
      var states = new ArrayList<>(whole.earlier());
      change.accept(states);
      CHAIN.assertRefuses(SHIELD.anchor(new Run(whole.proved(), ZERO, states)), WRONG_SIGNERS);
    }
  }

  @Test
  void trailMustBeThatOfTheFirstStep() {
    Run later = Run.of(steps.subList(2, 5));
    var fromTheStart = new ArrayList<>(later.earlier());
    fromTheStart.addFirst(ZERO);

    CHAIN.assertRefuses(
        SHIELD.anchor(new Run(whole.proved(), ONE, whole.earlier())), WRONG_SIGNERS);
    CHAIN.assertRefuses(
        SHIELD.anchor(new Run(later.proved(), later.firstTrail(), fromTheStart)), WRONG_SIGNERS);
  }

  @Test
  void runCannotLeaveAGapAfterTheHead() {
    CHAIN.assertRefuses(SHIELD.anchor(steps.subList(1, 5)), NOT_THE_LAST_STATE);
    CHAIN.send(SHIELD.anchor(List.of(first)));
    CHAIN.assertRefuses(SHIELD.anchor(steps.subList(2, 5)), NOT_THE_LAST_STATE);
    CHAIN.assertRefuses(SHIELD.anchor(steps.subList(4, 5)), NOT_THE_LAST_STATE);
  }

  @Test
  void noStateIsSpentTwice() {
    SignedStep rival = instance.onwardFrom(steps.get(1), 0);
    Run fork = Run.of(List.of(first, steps.get(1), rival));
    CHAIN.assertRefuses(SHIELD.anchor(whole, fork), NOT_THE_LAST_STATE);
    CHAIN.assertRefuses(SHIELD.anchor(whole, whole), NOT_THE_LAST_STATE);

    CHAIN.send(SHIELD.anchor(whole));

    CHAIN.assertRefuses(SHIELD.anchor(whole), NOT_THE_LAST_STATE);
    CHAIN.assertRefuses(SHIELD.anchor(fork), NOT_THE_LAST_STATE);
    CHAIN.assertRefuses(SHIELD.anchor(steps.subList(0, 2)), NOT_THE_LAST_STATE);
  }

  @Test
  void leafIsNeitherZeroNorOutsideTheFieldEvenIfEveryoneSignsIt() {
    assertThat(CHAIN.evm.read(SHIELD.anchor(planting(instance, ONE)))).isOne();
    CHAIN.assertRefuses(SHIELD.anchor(planting(instance, ZERO)), MALFORMED_STEP);
    CHAIN.assertRefuses(SHIELD.anchor(planting(instance, Fr.MODULUS)), MALFORMED_STEP);
    CHAIN.assertRefuses(
        SHIELD.anchor(List.of(instance.withTrail(instance.step(0, Fr.ZERO, Fr.ZERO), Fr.ZERO))),
        MALFORMED_STEP);
  }

  @Test
  void inputThatIsOnlyCongruentIsRefused() {
    StepWords step = whole.proved();
    for (int input = 0; input < 2; input++) {
      var inputs = new ArrayList<>(step.publicInputs());
      inputs.set(input, inputs.get(input).add(Fr.MODULUS));
      var wrapped = new Run(new StepWords(step.proof(), inputs), ZERO, whole.earlier());

      CHAIN.assertRefuses(SHIELD.anchor(wrapped), INPUT_OUTSIDE_FIELD);
    }
  }

  @Test
  void stateThatOtherSignersPlantIsNoPartOfTheInstancesHistory() {
    Fr anchored = first.transition().next();
    Fr planted = steps.get(2).transition().next();
    Run plant = planting(SHIELD.newInstance(), planted.toBigInteger());

    Call both = SHIELD.anchor(plant, Run.of(steps.subList(0, 2)));
    Insertion event = insertionIn(CHAIN.send(CHAIN.throughAnotherContract(both)));

    assertThat(event.leaves()).contains(planted.toHex());
    assertThat(new InstanceHistory(SHIELD.tree, instance.digest).leaves())
        .extracting(InstanceHistory.OwnLeaf::state)
        .containsExactly(anchored, steps.get(1).transition().next());
  }

  @Test
  void proofOfAnotherStatementIsRefused() {
    SignedStep other = instance.signed(first.transition(), instance.first().proof());

    CHAIN.assertRefuses(SHIELD.anchor(List.of(other)), INVALID_PROOF);
  }

  @Test
  void proofWithAnyWordChangedIsRefusedAloneAndInABatch() {
    Run good = Run.of(SHIELD.newInstance().process(5));
    for (int word = 0; word < 16; word++) {
      var proof = new ArrayList<>(whole.proved().proof());
      proof.set(word, proof.get(word).flipBit(0));
      var bad = new Run(new StepWords(proof, whole.proved().publicInputs()), ZERO, whole.earlier());

      CHAIN.assertRefuses(SHIELD.anchor(bad), PRECOMPILE_FAILED);
      CHAIN.assertRefuses(SHIELD.anchor(good, bad), PRECOMPILE_FAILED);
    }
  }

  @Test
  void proofOfOneCircuitDoesNotPassForAnother() {
    SignedStep renamed = resigned(CHAIN.id, SHIELD.contract.address(), 1);
    CircuitKey real = SHIELD.keys.getFirst();
    var proof = new ArrayList<>(first.words().proof());
    proof.set(16, ONE);

    CHAIN.assertRefuses(SHIELD.anchor(List.of(renamed)), INVALID_PROOF);
    CHAIN.assertRefuses(
        withKey(renamed, new CircuitKey(1, real.points(), real.path())), UNKNOWN_KEY);
    CHAIN.assertRefuses(
        withKey(renamed, new CircuitKey(1, real.points(), SHIELD.keys.get(1).path())), UNKNOWN_KEY);
    CHAIN.assertRefuses(
        SHIELD.anchor(new Run(new StepWords(proof, first.words().publicInputs()), ZERO, List.of())),
        WRONG_SIGNERS);
  }

  @Test
  void keyOfAnotherShieldIsRefused() {
    var other = new TestProcessShield(CHAIN, TestInstance.KEYS.subList(0, 2));
    CircuitKey real = SHIELD.keys.getFirst();

    assertThat(CHAIN.evm.read(withKey(first, real))).isOne();
    CHAIN.assertRefuses(withKey(first, other.keys.getFirst()), UNKNOWN_KEY);
    CHAIN.assertRefuses(
        withKey(first, new CircuitKey(0, real.points() + "00", real.path())), MALFORMED_KEYS);
  }

  @Test
  void stepWithoutTheOthersSignatureIsRefused() {
    String own = first.signatures().getFirst();
    String strangers = first.transition().sign(SHIELD.newInstance().signers.getFirst());
    var twice = new ArrayList<>(first.words().proof().subList(0, 19));
    twice.addAll(List.copyOf(twice.subList(17, 19)));

    for (List<String> signatures :
        List.of(List.<String>of(), List.of(own), List.of(own, strangers))) {
      var step = new SignedStep(first.transition(), first.proof(), signatures);
      CHAIN.assertRefuses(SHIELD.anchor(List.of(step)), WRONG_SIGNERS);
    }
    CHAIN.assertRefuses(
        SHIELD.anchor(new Run(new StepWords(twice, first.words().publicInputs()), ZERO, List.of())),
        WRONG_SIGNERS);
  }

  @Test
  void signaturesForAnotherShieldChainOrFormatAreRefused() {
    Address here = SHIELD.contract.address();
    var sameKeys = new TestProcessShield(CHAIN, TestInstance.KEYS);
    var formatOne =
        new Transition(CHAIN.id, here, 0, Fr.ZERO, first.transition().next(), instance.digest);

    CHAIN.assertRefuses(sameKeys.anchor(whole), WRONG_SIGNERS);
    CHAIN.assertRefuses(SHIELD.anchor(List.of(resigned(CHAIN.id + 1, here, 0))), WRONG_SIGNERS);
    CHAIN.assertRefuses(
        SHIELD.anchor(new Run(instance.signed(formatOne, first.proof()).words(), ZERO, List.of())),
        WRONG_SIGNERS);
  }

  @Test
  void batchTakesRunsOfAnyInstancesInOrderAndSaysWhoseEachLeafIs() {
    TestInstance second = SHIELD.newInstance();
    List<SignedStep> theirs = second.process(3);
    long start = SHIELD.tree.leafCount();

    var receipt =
        CHAIN.send(
            SHIELD.anchor(
                Run.of(steps.subList(0, 2)), Run.of(theirs), Run.of(steps.subList(2, 5))));

    var expected = new ArrayList<>(steps);
    expected.addAll(2, theirs);
    assertThat(insertionIn(receipt).leaves()).isEqualTo(statesOf(expected));
    assertThat(receipt.getLogs().stream().flatMap(log -> InstanceEvent.of(log).stream()))
        .containsExactly(
            new InstanceEvent.Advanced(instance.digest, start, 2),
            new InstanceEvent.Advanced(second.digest, start + 2, 3),
            new InstanceEvent.Advanced(instance.digest, start + 5, 3));
  }

  @Test
  void oneBadRunSinksItsWholeBatch() {
    TestInstance other = SHIELD.newInstance();
    SignedStep second = other.process(1).getFirst();
    Run good = Run.of(List.of(second));
    Run bad = Run.of(List.of(instance.signed(first.transition(), second.proof())));
    // With equal weights the sum of these two equations would hold, since both are of one key.
    Run opposite = Run.of(List.of(other.signed(second.transition(), first.proof())));

    CHAIN.assertRefuses(SHIELD.anchor(good, bad), INVALID_PROOF);
    CHAIN.assertRefuses(SHIELD.anchor(bad, good), INVALID_PROOF);
    CHAIN.assertRefuses(SHIELD.anchor(bad, opposite), INVALID_PROOF);
    CHAIN.assertRefuses(SHIELD.anchor(), MALFORMED_STEP);
  }

  @Test
  void nodeTellsTheTwoKindsOfShieldApart() {
    Address formatOne = CHAIN.shieldFor(TestInstance.KEYS).address();

    assertThat(SHIELD.contract.isOne()).isTrue();
    assertThat(new ProcessShieldContract(CHAIN.evm, formatOne).isOne()).isFalse();
  }

  /** A run that skips a state which its signers made up. */
  private static Run planting(TestInstance signers, BigInteger state) {
    Fr afterFirst = Transition.trailAfter(Fr.ZERO, Fr.ZERO);
    byte[] hash =
        Sha256.of(Numeric.hexStringToByteArray(afterFirst.toHex() + Abi.hex(state).substring(2)));
    Fr trail = Fr.of(new BigInteger(1, hash).shiftRight(8));
    SignedStep proved = signers.withTrail(signers.step(0, Fr.of(5), Fr.of(6)), trail);
    return new Run(proved.words(), ZERO, List.of(ZERO, state));
  }

  private SignedStep resigned(long chainId, Address shield, int circuit) {
    Fr next = first.transition().next();
    return instance.signed(
        new Transition(chainId, shield, circuit, Fr.ZERO, next, instance.digest, Fr.ZERO),
        first.proof());
  }

  private static Call withKey(SignedStep step, CircuitKey key) {
    return SHIELD.contract.anchor(List.of(Run.of(List.of(step))), List.of(key));
  }
}
