package org.baseline.zk.groth16;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import org.baseline.zk.Seeded;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.curve.Group;
import org.baseline.zk.curve.Point;
import org.baseline.zk.curve.Points;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyAuditTest {
  private static final Seeded RANDOM = new Seeded(17);
  private static final ConstraintSystem SMALL = PowerChain.of(4, 3, 0).system();
  private static final ConstraintSystem LARGE = PowerChain.of(30, 3, 0).system();
  private static final KeySet KEYS = SingleSetup.run(List.of(SMALL, LARGE), RANDOM);
  private static final PowersOfTau POWERS = KEYS.powers();
  private static final ProvingKey KEY = KEYS.keys().getFirst();

  @Test
  void honestKeysOfDifferentSizesPass() {
    assertThatNoException()
        .isThrownBy(() -> KeyAudit.check(POWERS, List.of(SMALL, LARGE), KEYS.keys(), RANDOM));
  }

  @Test
  void keysMadeAndStoredOneAtATimePassOneAtATime() {
    // Enough wires for a row to be written in several pieces.
    List<ConstraintSystem> systems = List.of(SMALL, PowerChain.of(5000, 3, 0).system(), LARGE);
    var stored = new ArrayList<byte[]>();
    PowersOfTau powers = SingleSetup.run(systems, key -> stored.add(key.toBytes()), RANDOM);

    KeyAudit audit = KeyAudit.of(powers, RANDOM);
    for (int index = 0; index < systems.size(); index++) {
      byte[] bytes = stored.get(index);
      ProvingKey key = ProvingKey.read(new ByteArrayInputStream(bytes), bytes.length);
      audit.checkNext(systems.get(index), key);
      assertThat(
              ProvingKey.readVerifyingKey(new ByteArrayInputStream(bytes, 0, 1000), bytes.length)
                  .toBytes())
          .isEqualTo(key.verifyingKey().toBytes());
    }

    assertThatIllegalArgumentException()
        .isThrownBy(() -> audit.checkNext(SMALL, ProvingKey.fromBytes(stored.getFirst())))
        .withMessageContainingAll("key 3", "shares delta");
  }

  @Test
  void streamThatEndsBeforeItsLengthIsCutShort() {
    byte[] bytes = KEY.toBytes();

    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                ProvingKey.read(new ByteArrayInputStream(bytes, 0, bytes.length - 1), bytes.length))
        .withMessageContaining("cut short");
  }

  @Test
  void keyForACircuitWithOneOtherConstantFails() {
    assertFails(
        POWERS, PowerChain.of(4, 2, 0).system(), KEY, "key 0 does not belong to its circuit");
  }

  @Test
  void keyForACircuitOfAnotherSizeFails() {
    assertFails(POWERS, LARGE, KEY, "it has another size");
  }

  @Test
  void keyFromAnotherSetUpFails() {
    KeySet other = SingleSetup.run(List.of(SMALL), RANDOM);

    assertFails(other.powers(), SMALL, KEY, "its alpha or beta is not that of the powers");
    assertFails(other.powers(), LARGE, KEYS.keys().get(1), "too few");
  }

  @Test
  void missingKeyFails() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> KeyAudit.check(POWERS, List.of(SMALL, LARGE), List.of(KEY), RANDOM))
        .withMessage("there are 1 keys for 2 circuits");
  }

  @Test
  void oneKeyForTwoStepsFails() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> KeyAudit.check(POWERS, List.of(SMALL, SMALL), List.of(KEY, KEY), RANDOM))
        .withMessageContaining("shares delta");
  }

  @ParameterizedTest
  @CsvSource({
    "alpha, alpha or beta",
    "beta, alpha or beta",
    "beta1, alpha or beta",
    "gamma, gamma",
    "delta, one delta in G1",
    "delta1, one delta in G1",
    "inputs, public or private wires",
    "a, A points",
    "b1, B points in G1",
    "b2, B points in G2",
    "privateWires, public or private wires",
    "h, H points"
  })
  void keyWithOnePointMovedFails(String part, String cause) {
    VerifyingKey verifier = KEY.verifyingKey();
    for (Tamperer change : Tamperer.atBothEnds(part)) {
      ProvingKey key =
          new ProvingKey(
              new VerifyingKey(
                  change.point("alpha", G1.GROUP, verifier.alpha()),
                  change.point("beta", G2.GROUP, verifier.beta()),
                  change.point("gamma", G2.GROUP, verifier.gamma()),
                  change.point("delta", G2.GROUP, verifier.delta()),
                  change.row("inputs", G1.GROUP, verifier.inputs())),
              change.point("beta1", G1.GROUP, KEY.beta1()),
              change.point("delta1", G1.GROUP, KEY.delta1()),
              change.row("a", G1.GROUP, KEY.a()),
              change.row("b1", G1.GROUP, KEY.b1()),
              change.row("b2", G2.GROUP, KEY.b2()),
              change.row("privateWires", G1.GROUP, KEY.privateWires()),
              change.row("h", G1.GROUP, KEY.h()));
      assertFails(POWERS, SMALL, key, cause);
    }
  }

  @ParameterizedTest
  @CsvSource({"tau1", "tau2", "alphaTau", "betaTau", "beta2"})
  void powersWithOnePointMovedFailWithNoKeyToCompare(String part) {
    for (Tamperer change : Tamperer.atBothEnds(part)) {
      assertPowersFail(
          new PowersOfTau(
              change.row("tau1", G1.GROUP, POWERS.tau1()),
              change.row("tau2", G2.GROUP, POWERS.tau2()),
              change.row("alphaTau", G1.GROUP, POWERS.alphaTau()),
              change.row("betaTau", G1.GROUP, POWERS.betaTau()),
              change.point("beta2", G2.GROUP, POWERS.beta2())),
          "powers of tau");
    }
  }

  @Test
  void truePowersOfADegenerateTauFail() {
    assertPowersFail(powersOf(Fr.ZERO), "is zero");
    assertPowersFail(powersOf(Fr.of(-1)), "a point of the domain");
  }

  private static PowersOfTau powersOf(Fr tau) {
    Points<G1> inG1 = G1.GROUP.generatorTimes(FrVector.geometric(Fr.ONE, tau, 7));
    Points<G2> inG2 = G2.GROUP.generatorTimes(FrVector.geometric(Fr.ONE, tau, 4));
    return new PowersOfTau(inG1, inG2, inG1.slice(0, 4), inG1.slice(0, 4), G2.GROUP.generator());
  }

  private static void assertPowersFail(PowersOfTau powers, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> KeyAudit.check(powers, List.of(), List.of(), RANDOM))
        .withMessageContaining(cause);
  }

  private static void assertFails(
      PowersOfTau powers, ConstraintSystem system, ProvingKey key, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> KeyAudit.check(powers, List.of(system), List.of(key), RANDOM))
        .withMessageContaining(cause);
  }

  /** Moves the named point, or the first or last point of the named row. */
  private record Tamperer(String target, boolean last) {
    static List<Tamperer> atBothEnds(String target) {
      return List.of(new Tamperer(target, false), new Tamperer(target, true));
    }

    <G> Point<G> point(String name, Group<G> group, Point<G> point) {
      return name.equals(target) ? point.add(group.generator()) : point;
    }

    <G> Points<G> row(String name, Group<G> group, Points<G> row) {
      List<Point<G>> points = new ArrayList<>(row.toList());
      int index = last ? points.size() - 1 : 0;
      points.set(index, point(name, group, points.get(index)));
      return group.points(points);
    }
  }
}
