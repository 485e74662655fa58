package org.baseline.chain.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.baseline.chain.rpc.Call;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.VerifyingKey;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Whole transactions with two signers, in a new Shield that has 200 keys. */
class ProcessShieldGasTest {
  private static final List<VerifyingKey> KEYS =
      IntStream.range(0, 200).mapToObj(i -> TestInstance.KEYS.get(i % 3)).toList();

  @AutoClose private static final TestChain CHAIN = new TestChain();

  private final TestProcessShield shield = new TestProcessShield(CHAIN, KEYS);

  @Test
  void deployingTakesOneSmallTransaction() {
    var terms = new ShieldTerms(KEYS, "ab".repeat(32), TestProcessShield.NOTICE);

    assertThat(gasOf("deploying", terms.creation().call(), 1)).isLessThanOrEqualTo(4_000_000);
    assertThat(CHAIN.evm.hasCode(ShieldContract.addressFor(terms))).isTrue();
  }

  @Test
  void oneStep() {
    assertThat(gasOf("one step", shield.anchor(shield.newInstance().process(1)), 1))
        .isLessThanOrEqualTo(420_000);
  }

  /** Each finds the tree at another size, and so fills other slots of its storage. */
  @Test
  void tenStepsWithTheLastProvedForOneInstanceAfterAnother() {
    for (int i = 1; i <= 4; i++) {
      Call call = shield.anchor(shield.newInstance().process(10));

      assertThat(gasOf("ten steps of instance " + i, call, 1)).isLessThanOrEqualTo(450_000);
    }
  }

  @Test
  void tenStepsOfEachOf32InstancesThatEndInThreeDifferentCircuits() {
    Run[] runs = new Run[32];
    for (int i = 0; i < runs.length; i++) {
      TestInstance instance = shield.newInstance();
      var steps = new ArrayList<>(instance.process(9));
      steps.add(instance.onwardFrom(steps.getLast(), i % 3));
      runs[i] = Run.of(steps);
    }

    assertThat(gasOf("ten steps in a batch", shield.anchor(runs), 32)).isLessThanOrEqualTo(150_000);
  }

  @Test
  void notice() {
    TestInstance instance = shield.newInstance();
    Notice notice = instance.notice();
    Call call = shield.contract.giveNotice(notice.signers(), notice.sign(instance.signers.get(0)));

    assertThat(gasOf("notice", call, 1)).isLessThanOrEqualTo(60_000);
  }

  /** The last keys have no sibling at several levels of their tree. */
  @Test
  void keyAtAnyPlaceCanBeUsed() {
    for (int circuit : new int[] {0, 127, 128, 191, 192, 199}) {
      TestInstance instance = shield.newInstance();
      SignedStep proved = instance.step(circuit % 3, Fr.ZERO, Fr.of(9));
      Transition as =
          new Transition(
              CHAIN.id,
              shield.contract.address(),
              circuit,
              Fr.ZERO,
              Fr.of(81),
              instance.digest,
              Fr.ZERO);

      assertThat(CHAIN.evm.read(shield.anchor(List.of(instance.signed(as, proved.proof())))))
          .isOne();
    }
  }

  private static long gasOf(String what, Call call, int shares) {
    long gas = Math.ceilDiv(CHAIN.send(call).getGasUsed().longValueExact(), shares);
    System.out.println("gas for " + what + ": " + gas);
    return gas;
  }
}
