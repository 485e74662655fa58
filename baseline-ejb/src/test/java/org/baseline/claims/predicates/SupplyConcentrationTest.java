package org.baseline.claims.predicates;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.baseline.claims.model.EvaluationResult;
import org.junit.jupiter.api.Test;

class SupplyConcentrationTest {
  @Test
  void shareMustExceedTheThresholdEvenByLessThanItShows() {
    BigInteger half = BigInteger.TEN.pow(30);
    BigInteger supply = half.add(half);
    var fifty = BigDecimal.valueOf(50);

    EvaluationResult above =
        SupplyConcentration.judge(
            supply, List.of(half.add(BigInteger.ONE), half.subtract(BigInteger.ONE)), 1, fifty);

    assertThat(above.holds()).isTrue();
    assertThat(above.measurements()).containsEntry("sharePercent", "50");
    assertThat(SupplyConcentration.judge(supply, List.of(half, half), 1, fifty).holds()).isFalse();
  }

  @Test
  void tokenWhoseNumbersDoNotAddUpIsInconclusive() {
    assertThat(SupplyConcentration.judge(BigInteger.ZERO, List.of(), 1, BigDecimal.ONE).holds())
        .isNull();
    assertThat(
            SupplyConcentration.judge(BigInteger.ONE, List.of(BigInteger.TWO), 1, BigDecimal.ONE)
                .holds())
        .isNull();
  }

  @Test
  void partialViewNeverContradictsTheWhole() {
    var random = new Random(9);
    int decided = 0;
    for (int round = 0; round < 2000; round++) {
      List<BigInteger> all =
          random.longs(1 + random.nextInt(12), 1, 1000).mapToObj(BigInteger::valueOf).toList();
      BigInteger supply = all.stream().reduce(BigInteger.ZERO, BigInteger::add);
      int count = 1 + random.nextInt(5);
      var threshold = BigDecimal.valueOf(random.nextInt(101));
      EvaluationResult whole = SupplyConcentration.judge(supply, all, count, threshold);
      EvaluationResult part =
          SupplyConcentration.judge(
              supply, all.subList(0, random.nextInt(all.size())), count, threshold);

      assertThat(share(whole, "sharePercent"))
          .isBetween(share(part, "sharePercent"), share(part, "sharePercentAtMost"));
      if (part.holds() != null) {
        assertThat(part.holds()).isEqualTo(whole.holds());
        decided++;
      }
    }
    assertThat(decided).isGreaterThan(500);
  }

  private static BigDecimal share(EvaluationResult result, String name) {
    return new BigDecimal(result.measurements().get(name));
  }
}
