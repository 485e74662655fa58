package org.baseline.zk.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.Test;

class QuotientTest {
  @Test
  void aHalfIsRoundedUpAndNoLieChangesThat() {
    for (int dividend = 0; dividend < 16; dividend++) {
      for (int divisor = 1; divisor < 8; divisor++) {
        Forger forger = new Forger(divide(dividend, divisor));
        BigDecimal exact =
            BigDecimal.valueOf(dividend).divide(BigDecimal.valueOf(divisor), RoundingMode.HALF_UP);

        assertThat(forger.honest().publicInputs().getLast()).isEqualTo(Fr.of(exact.longValue()));
        assertThat(forger.forgeWithOneLie(2)).isEmpty();
      }
    }
  }

  /** In the field, each remainder has a quotient that makes the equation true. */
  @Test
  void aRemainderOutOfRangeIsCaughtAndSoIsAQuotientThatWraps() {
    var prover = new DishonestProver(divide(10, 3));
    int quotient = prover.wiresOf("Quotient.rounded").getFirst();

    IntPredicate isAccepted =
        remainder -> {
          Fr fitting =
              Fr.reduce(BigInteger.valueOf(2 * 10 + 3 - remainder))
                  .multiply(Fr.of(2 * 3).inverse());
          return prover.prove(Map.of(quotient, fitting)).isPresent();
        };

    assertThat(IntStream.rangeClosed(-20, 30).filter(isAccepted)).containsExactly(5);
  }

  private static Blueprint divide(int dividend, int divisor) {
    return circuit -> {
      Signal above = circuit.secret(Fr.of(dividend));
      Signal below = circuit.secret(Fr.of(divisor));
      return List.of(above, below, Quotient.rounded(circuit, above, below, 3, 4));
    };
  }
}
