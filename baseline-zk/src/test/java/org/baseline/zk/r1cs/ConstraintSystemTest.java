package org.baseline.zk.r1cs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.PowerChain;
import org.junit.jupiter.api.Test;

class ConstraintSystemTest {
  private static final PowerChain CHAIN = PowerChain.of(3, 1, 9);

  @Test
  void termsMergeAndThoseThatCancelVanish() {
    LinearCombination x = LinearCombination.of(1);
    LinearCombination y = LinearCombination.of(2);

    assertThat(y.plus(x).plus(LinearCombination.ONE).plus(y).minus(x))
        .isEqualTo(LinearCombination.of(Map.of(0, Fr.ONE, 1, Fr.ZERO, 2, Fr.of(2))));
  }

  @Test
  void wrongOutputBreaksTheLastConstraint() {
    assertThat(CHAIN.system().isSatisfiedBy(CHAIN.witness())).isTrue();
    assertThat(CHAIN.system().firstBrokenBy(CHAIN.witness().with(1, Fr.ZERO))).hasValue(19);
  }

  @Test
  void digestFollowsTheConstraintsAlone() {
    assertThat(CHAIN.system().digest())
        .isEqualTo(PowerChain.of(3, 1, 10).system().digest())
        .isNotEqualTo(PowerChain.of(3, 2, 9).system().digest());
  }

  @Test
  void constraintOnAWireThatWasNeverMadeIsRefused() {
    ConstraintSystem.Builder builder = ConstraintSystem.builder(1);
    builder.constrain(LinearCombination.ONE, LinearCombination.ONE, LinearCombination.of(2));

    assertThatIllegalArgumentException().isThrownBy(builder::build);
  }

  @Test
  void witnessOfAllZerosOrOfAnotherSizeIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> Witness.of(List.of(Fr.ZERO), 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CHAIN.system().isSatisfiedBy(Witness.of(List.of(Fr.ONE), 0)));
  }
}
