package org.baseline.zk.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.baseline.zk.Seeded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DomainTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 64})
  void transformsAgreeWithHornersRule(int size) {
    Domain domain = Domain.covering(size);
    Fr halfStep = Fr.of(5).pow(Fr.MODULUS.divide(BigInteger.valueOf(2L * size)));
    Fr step = halfStep.multiply(halfStep);
    FrVector polynomial = new Seeded(size).vector(size);
    FrVector values = polynomial.copy();

    domain.evaluate(values);
    assertThat(values).isEqualTo(valuesAt(FrVector.geometric(Fr.ONE, step, size), polynomial));

    FrVector onCoset = values.copy();
    domain.moveToOddCoset(onCoset);
    assertThat(onCoset).isEqualTo(valuesAt(FrVector.geometric(halfStep, step, size), polynomial));

    domain.interpolate(values);
    assertThat(values).isEqualTo(polynomial);
  }

  @Test
  void sizeIsTheNextPowerOfTwo() {
    assertThat(IntStream.of(0, 2, 3, 1024, 1025).map(points -> Domain.covering(points).size()))
        .containsExactly(2, 2, 4, 1024, 2048);
    assertThatIllegalArgumentException().isThrownBy(() -> Domain.covering(Domain.MAX_SIZE + 1));
  }

  private static FrVector valuesAt(FrVector points, FrVector polynomial) {
    return FrVector.of(points.toList().stream().map(x -> horner(polynomial, x)).toList());
  }

  private static Fr horner(FrVector polynomial, Fr x) {
    Fr value = Fr.ZERO;
    for (Fr coefficient : polynomial.toList().reversed()) {
      value = value.multiply(x).add(coefficient);
    }
    return value;
  }
}
