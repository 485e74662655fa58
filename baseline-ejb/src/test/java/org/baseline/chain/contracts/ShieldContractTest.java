package org.baseline.chain.contracts;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.chain.contracts.ContractError.COMMITMENT_IS_NOT_NEXT_STATE;
import static org.baseline.chain.contracts.ContractError.INPUT_OUTSIDE_FIELD;
import static org.baseline.chain.contracts.ContractError.INVALID_PROOF;
import static org.baseline.chain.contracts.ContractError.MALFORMED_STEP;
import static org.baseline.chain.contracts.ContractError.NOT_THE_LAST_STATE;
import static org.baseline.chain.contracts.ContractError.PRECOMPILE_FAILED;
import static org.baseline.chain.contracts.ContractError.TREE_FULL;
import static org.baseline.chain.contracts.ContractError.UNKNOWN_STEP;
import static org.baseline.chain.contracts.ContractError.WRONG_SIGNERS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.baseline.chain.following.MerkleTree;
import org.baseline.chain.rpc.Call;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.VerifyingKey;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.Sign;
import org.web3j.protocol.core.methods.response.TransactionReceipt;
import org.web3j.utils.Numeric;

class ShieldContractTest {
  private static final int STEP_WORD = 16;

  @AutoClose private static final TestChain CHAIN = new TestChain();
  private static final Address VERIFIER =
      CHAIN.create(ShieldContract.verifierOf(TestInstance.KEYS));
  private static final ShieldContract SHIELD = shieldOfHeight(ShieldContract.HEIGHT);

  private final TestInstance instance = instanceIn(SHIELD);
  private final SignedStep order = instance.first();
  private final Transition agreed = order.transition();

  @Test
  void stepsGoInOneAfterAnother() {
    SignedStep receipt = instance.after(order);
    long before = SHIELD.leafCount();

    CHAIN.send(push(order));
    Insertion event = Insertion.of(CHAIN.send(push(receipt)).getLogs().getFirst());

    assertThat(event.firstIndex()).isEqualTo(before + 1);
    assertThat(event.leaves()).containsExactly(receipt.transition().next().toHex());
    assertThat(event.root()).isEqualTo(SHIELD.latestRoot());
    assertThat(SHIELD.head(instance.digest.toBigInteger()))
        .isEqualTo(receipt.transition().next().toBigInteger());
  }

  @Test
  void proofOfAnotherStatementIsRefused() {
    CHAIN.assertRefuses(push(instance.signed(agreed, instance.first().proof())), INVALID_PROOF);
  }

  @Test
  void proofWithAnyWordChangedIsRefused() {
    for (int word = 0; word < STEP_WORD; word++) {
      CHAIN.assertRefuses(push(changed(order, word, w -> w.flipBit(0))), PRECOMPILE_FAILED);
    }
  }

  @Test
  void changedNextStateIsRefusedEvenIfEveryoneSignsIt() {
    var other = new Transition(CHAIN.id, SHIELD.address(), 0, Fr.ZERO, Fr.of(7), instance.digest);

    CHAIN.assertRefuses(push(instance.signed(other, order.proof())), INVALID_PROOF);
  }

  @Test
  void proofCannotBeTakenOverByOtherSigners() {
    TestInstance thieves = instanceIn(SHIELD);
    var theirs =
        new Transition(CHAIN.id, SHIELD.address(), 0, Fr.ZERO, agreed.next(), thieves.digest);

    CHAIN.assertRefuses(push(thieves.signed(theirs, order.proof())), INVALID_PROOF);
  }

  @Test
  void proofOfOneStepDoesNotPassForAnother() {
    CHAIN.assertRefuses(push(instance.signed(asStep(1), order.proof())), INVALID_PROOF);
    CHAIN.assertRefuses(push(instance.signed(asStep(3), order.proof())), UNKNOWN_STEP);
    CHAIN.assertRefuses(push(changed(order, STEP_WORD, _ -> ONE)), WRONG_SIGNERS);
  }

  @Test
  void commitmentMustBeTheNextState() {
    StepWords words = order.words();

    CHAIN.assertRefuses(
        SHIELD.verifyAndPush(words.proof(), words.publicInputs(), words.next().add(ONE)),
        COMMITMENT_IS_NOT_NEXT_STATE);
  }

  @Test
  void inputThatIsOnlyCongruentIsRefused() {
    StepWords words = order.words();
    var wrapped = List.of(words.previous(), words.next().add(Fr.MODULUS), words.signersDigest());

    assertThat(CHAIN.evm.read(verify(words.proof(), words.publicInputs()))).isOne();
    CHAIN.assertRefuses(verify(words.proof(), wrapped), INPUT_OUTSIDE_FIELD);
  }

  @Test
  void noStateIsSpentTwice() {
    CHAIN.send(push(order));
    CHAIN.assertRefuses(push(order), NOT_THE_LAST_STATE);
    CHAIN.assertRefuses(push(instance.first()), NOT_THE_LAST_STATE);

    CHAIN.send(push(instance.after(order)));
    CHAIN.assertRefuses(push(instance.after(order)), NOT_THE_LAST_STATE);
  }

  @Test
  void noStateIsSpentTwiceWithinABatch() {
    CHAIN.assertRefuses(
        push(order, instance.after(order), instance.after(order)), NOT_THE_LAST_STATE);
  }

  @Test
  void stepCannotSkipTheOneBeforeIt() {
    CHAIN.assertRefuses(push(instance.after(order)), NOT_THE_LAST_STATE);
  }

  @Test
  void instanceCannotReturnToItsBeginning() {
    CHAIN.assertRefuses(push(instance.step(0, Fr.ZERO, Fr.ZERO)), MALFORMED_STEP);
  }

  @Test
  void stepWithoutTheOthersSignatureIsRefused() {
    String own = order.signatures().getFirst();
    String strangers = agreed.sign(instanceIn(SHIELD).signers.getFirst());

    for (List<String> signatures :
        List.of(List.<String>of(), List.of(own), List.of(own, strangers))) {
      CHAIN.assertRefuses(push(new SignedStep(agreed, order.proof(), signatures)), WRONG_SIGNERS);
    }
  }

  @Test
  void signingTwiceDoesNotStandInForTheOther() {
    StepWords words = order.words();
    var proof = new ArrayList<>(words.proof().subList(0, STEP_WORD + 3));
    proof.addAll(words.proof().subList(STEP_WORD + 1, STEP_WORD + 3));

    CHAIN.assertRefuses(push(new StepWords(proof, words.publicInputs())), WRONG_SIGNERS);
  }

  @Test
  void signaturesForAnotherShieldOrChainAreRefused() {
    var otherShield =
        new Transition(CHAIN.id, VERIFIER, 0, Fr.ZERO, agreed.next(), instance.digest);
    var otherChain =
        new Transition(CHAIN.id + 1, SHIELD.address(), 0, Fr.ZERO, agreed.next(), instance.digest);

    CHAIN.assertRefuses(push(instance.signed(otherShield, order.proof())), WRONG_SIGNERS);
    CHAIN.assertRefuses(push(instance.signed(otherChain, order.proof())), WRONG_SIGNERS);
  }

  @Test
  void oneBadStepSinksItsWholeBatch() {
    SignedStep good = instanceIn(SHIELD).first();
    SignedStep bad = instance.signed(agreed, good.proof());

    CHAIN.assertRefuses(push(good, bad), INVALID_PROOF);
    CHAIN.assertRefuses(push(bad, good), INVALID_PROOF);
    assertThat(CHAIN.evm.read(push(good, order))).isOne();
  }

  /** With equal weights the sum of the equations would hold, since both are of one key. */
  @Test
  void errorsOfTwoProofsCannotCancelInABatch() {
    TestInstance other = instanceIn(SHIELD);
    SignedStep second = other.first();

    CHAIN.assertRefuses(
        push(
            instance.signed(agreed, second.proof()),
            other.signed(second.transition(), order.proof())),
        INVALID_PROOF);
  }

  @Test
  void firstStepOfAnEmptyShieldStaysWithinItsGasBudget() {
    ShieldContract empty = shieldWithKeys(TestInstance.KEYS.subList(0, 2));

    long gas = gasOf(CHAIN.send(empty.push(List.of(instanceIn(empty).first().words()))));

    System.out.println("gas for one step: " + gas);
    assertThat(gas).isLessThanOrEqualTo(400_000);
  }

  @Test
  void batchOf32StaysWithinItsGasBudget() {
    // The dearest mix: 30 instances that each fill a new slot, and all three keys in use.
    var steps = new ArrayList<>(List.of(order, instance.after(order)));
    steps.add(instance.after(steps.getLast()));
    Stream.generate(() -> instanceIn(SHIELD).first()).limit(29).forEach(steps::add);

    long gas = gasOf(CHAIN.send(push(steps.toArray(SignedStep[]::new))));

    System.out.println("gas for each step of 32: " + gas / 32);
    assertThat(gas).isLessThanOrEqualTo(32 * 130_000);
  }

  @Test
  void longestWorkflowFitsInOneVerifier() {
    var keys =
        new ArrayList<>(Collections.nCopies(Shields.MAX_STEPS - 1, TestInstance.KEYS.get(1)));
    keys.add(TestInstance.KEYS.getFirst());
    ShieldContract shield = shieldWithKeys(keys);
    TestInstance late = instanceIn(shield);
    SignedStep proved = late.first();
    var last =
        new Transition(
            CHAIN.id,
            shield.address(),
            keys.size() - 1,
            Fr.ZERO,
            proved.transition().next(),
            late.digest);

    Call call = shield.push(List.of(late.signed(last, proved.proof()).words()));

    assertThat(CHAIN.evm.read(call)).isOne();
    assertThat(ShieldContract.verifierOf(keys).code().length() / 2).isLessThanOrEqualTo(49_152);
  }

  @Test
  void contractAndNodeAgreeOnTheRootUntilTheTreeIsFull() {
    ShieldContract small = shieldOfHeight(4);
    var ours = new MerkleTree(4, 0, _ -> new byte[0]);
    assertThat(small.latestRoot()).isEqualTo(ours.root());

    for (int size : new int[] {1, 2, 3, 1, 5, 1, 3}) {
      List<StepWords> steps =
          Stream.generate(() -> instanceIn(small).first().words()).limit(size).toList();
      Insertion event = Insertion.of(CHAIN.send(small.push(steps)).getLogs().getFirst());
      assertThat(event.firstIndex()).isEqualTo(ours.count());
      steps.forEach(step -> ours.append(Abi.hex(step.next())));
      assertThat(small.latestRoot()).isEqualTo(ours.root()).isEqualTo(event.root());
    }

    CHAIN.assertRefuses(small.push(List.of(instanceIn(small).first().words())), TREE_FULL);
  }

  @Test
  void nodeRefusesTheMirrorImageOfASignature() {
    String signature = order.signatures().getFirst();
    BigInteger highS = Sign.CURVE_PARAMS.getN().subtract(Abi.words(signature).get(1));
    String mirrored =
        signature.substring(0, 66)
            + Numeric.toHexStringNoPrefixZeroPadded(highS, 64)
            + (signature.endsWith("1b") ? "1c" : "1b");

    assertThat(agreed.signer(signature))
        .contains(TypedMessage.addressOf(instance.signers.getFirst().getPublicKey()));
    assertThat(List.of(mirrored, "", "0x12", "0x" + "00".repeat(64) + "1b", "0x" + "05".repeat(65)))
        .allSatisfy(bad -> assertThat(agreed.signer(bad)).isEmpty());
  }

  private Transition asStep(int number) {
    return new Transition(
        CHAIN.id, SHIELD.address(), number, Fr.ZERO, agreed.next(), instance.digest);
  }

  private static StepWords changed(SignedStep step, int word, UnaryOperator<BigInteger> change) {
    StepWords words = step.words();
    var proof = new ArrayList<>(words.proof());
    proof.set(word, change.apply(proof.get(word)));
    return new StepWords(proof, words.publicInputs());
  }

  private static Call push(SignedStep... steps) {
    return SHIELD.push(Arrays.stream(steps).map(SignedStep::words).toList());
  }

  private static Call push(StepWords step) {
    return SHIELD.push(List.of(step));
  }

  private static Call verify(List<BigInteger> proof, List<BigInteger> inputs) {
    return Abi.call(
        VERIFIER, "verify(uint256[],uint256[])", Abi.numbers(proof), Abi.numbers(inputs));
  }

  private static long gasOf(TransactionReceipt receipt) {
    return receipt.getGasUsed().longValueExact();
  }

  private static TestInstance instanceIn(ShieldContract shield) {
    return new TestInstance(CHAIN.id, shield.address());
  }

  private static ShieldContract shieldOfHeight(int height) {
    return new ShieldContract(CHAIN.evm, CHAIN.create(ShieldContract.over(VERIFIER, height)));
  }

  private static ShieldContract shieldWithKeys(List<VerifyingKey> keys) {
    Address verifier = CHAIN.create(ShieldContract.verifierOf(keys));
    return new ShieldContract(
        CHAIN.evm, CHAIN.create(ShieldContract.over(verifier, ShieldContract.HEIGHT)));
  }
}
