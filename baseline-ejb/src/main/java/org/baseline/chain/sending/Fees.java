package org.baseline.chain.sending;

import java.math.BigInteger;
import java.util.Optional;

/** What a transaction offers for each unit of gas, in wei (EIP-1559). */
public record Fees(BigInteger maximum, BigInteger priority) {
  /** Twice the base fee outlasts six full blocks in a row. */
  public static Fees suggested(BigInteger baseFee, BigInteger priority, BigInteger cap) {
    BigInteger maximum = baseFee.shiftLeft(1).add(priority).min(cap);
    return new Fees(maximum, priority.min(maximum));
  }

  /** Fees that replace these, if the cap allows. Clients want both to rise by a tenth or more. */
  Optional<Fees> raised(Fees suggested, BigInteger cap) {
    var higher =
        new Fees(
            plusAnEighth(maximum).max(suggested.maximum),
            plusAnEighth(priority).max(suggested.priority));
    return higher.maximum.compareTo(cap) <= 0 ? Optional.of(higher) : Optional.empty();
  }

  private static BigInteger plusAnEighth(BigInteger fee) {
    return fee.add(fee.shiftRight(3)).add(BigInteger.ONE);
  }
}
