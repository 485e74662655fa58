package org.baseline.zk.curve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.baseline.zk.Seeded;
import org.baseline.zk.field.Domain;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each operation on points is held against the same one on their scalars. */
class PointRowsTest {
  private static final Seeded RANDOM = new Seeded(3);

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 256})
  void polynomialOfPointsHasTheValuesOfItsScalars(int size) {
    Domain domain = Domain.covering(size);
    FrVector scalars = RANDOM.vector(size);
    scalars.set(1, Fr.ZERO);
    Fr shift = Fr.random(RANDOM);
    Fr scale = Fr.random(RANDOM);
    var polynomial = new PointPolynomial<>(G1.GROUP.generatorTimes(scalars));

    Points<G1> values =
        polynomial.evaluate(shift, domain.doubleRoot().multiply(domain.doubleRoot()), scale);

    scalars.multiply(FrVector.geometric(scale, shift, size));
    domain.evaluate(scalars);
    assertThat(values.toList()).isEqualTo(G1.GROUP.generatorTimes(scalars).toList());
  }

  @Test
  void sparseSumsAllowEmptyCancellingAndNegativeTerms() {
    Points<G2> points = G2.GROUP.generatorTimes(FrVector.of(List.of(Fr.of(5), Fr.of(-5), Fr.ZERO)));
    Fr large = Fr.random(RANDOM);
    var sums = new SparseSums<>(G2.GROUP, 4);
    sums.add(1, large, points, 0);
    sums.add(1, large, points, 1);
    sums.add(2, Fr.of(-3), points, 0);
    sums.add(2, Fr.of(-3), points, 0);
    sums.add(2, Fr.ZERO, points, 1);
    sums.add(3, large, points, 0);
    sums.add(3, Fr.of(-1), points, 2);

    FrVector expected =
        FrVector.of(List.of(Fr.ZERO, Fr.ZERO, Fr.of(-30), large.multiply(Fr.of(5))));
    assertThat(sums.compute().toList()).isEqualTo(G2.GROUP.generatorTimes(expected).toList());
  }
}
