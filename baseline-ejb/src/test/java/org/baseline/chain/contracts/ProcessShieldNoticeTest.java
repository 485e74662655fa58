package org.baseline.chain.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.chain.contracts.ContractError.FROZEN;
import static org.baseline.chain.contracts.ContractError.NOT_A_SIGNER;
import static org.baseline.chain.contracts.ContractError.WRONG_SIGNERS;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.baseline.chain.contracts.InstanceStanding.GivenNotice;
import org.baseline.chain.rpc.Call;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.ECKeyPair;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

class ProcessShieldNoticeTest {
  private static final int CONFIRMATIONS = 3;

  @AutoClose private static final TestChain CHAIN = new TestChain();
  private static final TestProcessShield SHIELD = new TestProcessShield(CHAIN, TestInstance.KEYS);

  private final TestInstance instance = SHIELD.newInstance();
  private final List<SignedStep> steps = instance.process(3);
  private final Notice notice = instance.notice();
  private final ECKeyPair buyer = instance.signers.getFirst();
  private final ECKeyPair supplier = instance.signers.getLast();

  @Test
  void oneSignerGivesNoticeForAnInstanceWithNoStep() {
    assertThat(standing()).isEqualTo(new InstanceStanding(Fr.ZERO, Optional.empty()));

    TransactionReceipt receipt = CHAIN.send(noticeBy(supplier));

    long block = receipt.getBlockNumber().longValueExact();
    Instant end = CHAIN.evm.timeOf(block).plus(TestProcessShield.NOTICE);
    assertThat(standing().notice()).contains(new GivenNotice(addressOf(supplier), end, false));
    assertThat(InstanceEvent.of(receipt.getLogs().getFirst()))
        .contains(new InstanceEvent.NoticeGiven(instance.digest, block));

    CHAIN.mineAt(end);
    CHAIN.assertRefuses(SHIELD.anchor(steps), FROZEN);
  }

  @Test
  void secondNoticeChangesNothing() {
    Instant end = giveNotice();
    InstanceStanding afterFirst = standing();
    CHAIN.mineAt(end.minusSeconds(3_600));

    assertThat(CHAIN.send(noticeBy(supplier)).getLogs()).isEmpty();
    assertThat(CHAIN.send(noticeBy(buyer)).getLogs()).isEmpty();
    assertThat(standing()).isEqualTo(afterFirst);
  }

  @Test
  void strangerCannotGiveNotice() {
    ECKeyPair stranger = SHIELD.newInstance().signers.getFirst();
    var withStranger = new ArrayList<>(notice.signers());
    withStranger.add(addressOf(stranger));
    var theirOwn = new Notice(CHAIN.id, notice.shield(), withStranger);

    assertThat(notice.signer(notice.sign(stranger))).isEmpty();
    CHAIN.assertRefuses(noticeBy(stranger), NOT_A_SIGNER);
    CHAIN.assertRefuses(give(theirOwn.signers(), notice.sign(stranger)), NOT_A_SIGNER);
    CHAIN.send(give(theirOwn.signers(), theirOwn.sign(stranger)));
    assertThat(standing().notice()).isEmpty();
  }

  @Test
  void malformedSignatureDoesNotPassForAddressZero() {
    var withZero = new ArrayList<>(notice.signers());
    withZero.addFirst(new Address("0x" + "00".repeat(20)));
    String junk = "0x" + "00".repeat(64) + "1b";

    CHAIN.assertRefuses(give(notice.signers(), junk), NOT_A_SIGNER);
    CHAIN.assertRefuses(give(withZero, junk), WRONG_SIGNERS);
    CHAIN.assertRefuses(give(notice.signers().reversed(), notice.sign(buyer)), WRONG_SIGNERS);
  }

  @Test
  void signatureForAnythingElseIsNoNotice() {
    Address elsewhere = new TestProcessShield(CHAIN, TestInstance.KEYS).contract.address();

    for (String signature :
        List.of(
            new Notice(CHAIN.id + 1, notice.shield(), notice.signers()).sign(buyer),
            new Notice(CHAIN.id, elsewhere, notice.signers()).sign(buyer),
            steps.getFirst().signatures().getFirst())) {
      CHAIN.assertRefuses(give(notice.signers(), signature), NOT_A_SIGNER);
    }
  }

  @Test
  void stepsLandUntilTheLastSecondAndNeverAfter() {
    Run ofAnother = Run.of(SHIELD.newInstance().process(1));
    Instant end = giveNotice();

    CHAIN.dateNextBlock(end.minusSeconds(1));
    CHAIN.send(SHIELD.anchor(steps.subList(0, 2)));
    CHAIN.mineAt(end);

    CHAIN.assertRefuses(SHIELD.anchor(steps), FROZEN);
    CHAIN.assertRefuses(SHIELD.anchor(ofAnother, Run.of(steps)), FROZEN);
    CHAIN.send(SHIELD.anchor(ofAnother));
    CHAIN.send(noticeBy(supplier));
    CHAIN.assertRefuses(SHIELD.anchor(steps), FROZEN);
    assertThat(standing().head()).isEqualTo(steps.get(1).transition().next());
  }

  @Test
  void noticeIsOverOnlyOnceABlockOfThatTimeIsFinal() {
    Instant end = giveNotice();
    CHAIN.send(SHIELD.anchor(steps));
    CHAIN.mineAt(end.minusSeconds(1));
    CHAIN.mineAt(end);
    CHAIN.mine(CONFIRMATIONS - 2);
    assertThat(standing().isFrozen()).isFalse();

    CHAIN.mine(1);

    assertThat(standing())
        .isEqualTo(
            new InstanceStanding(
                steps.getLast().transition().next(),
                Optional.of(new GivenNotice(addressOf(buyer), end, true))));
  }

  @Test
  void stepThatLandsDuringTheReadingIsInTheFrozenHead() {
    Instant end = giveNotice();
    var before = CHAIN.snapshot();
    CHAIN.mine(2);

    InstanceStanding read =
        SHIELD.contract.standing(
            instance.digest,
            tip -> {
              CHAIN.revertTo(before);
              CHAIN.send(SHIELD.anchor(steps));
              CHAIN.mineAt(end);
              return tip;
            });

    assertThat(read.isFrozen()).isTrue();
    assertThat(read.head()).isEqualTo(steps.getLast().transition().next());
  }

  /** Says when it ends. */
  private Instant giveNotice() {
    CHAIN.send(noticeBy(buyer));
    return standing().notice().orElseThrow().endsAt();
  }

  private InstanceStanding standing() {
    return SHIELD.contract.standing(instance.digest, tip -> tip - CONFIRMATIONS + 1);
  }

  private Call noticeBy(ECKeyPair key) {
    return give(notice.signers(), notice.sign(key));
  }

  private static Call give(List<Address> signers, String signature) {
    return SHIELD.contract.giveNotice(signers, signature);
  }

  private static Address addressOf(ECKeyPair key) {
    return TypedMessage.addressOf(key.getPublicKey());
  }
}
