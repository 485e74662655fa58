package org.baseline.localnet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An ERC-20 token with 18 decimals, for the tests of claims in several modules. */
public final class ExampleToken {
  /** In millions: the ten largest holders of the Yellow Paper's example, and 40 with the rest. */
  public static final List<BigDecimal> PAPERS_BALANCES =
      Stream.concat(
              Stream.of(85, 72, 68, 45, 38, 32, 28, 22, 18, 15).map(BigDecimal::valueOf),
              Collections.nCopies(40, new BigDecimal("14.425")).stream())
          .toList();

  /** As seen from any module's folder, where tests run. */
  private static final Path CODE = Path.of("../baseline-ejb/target/fixtures/ExampleToken.bin");

  private static final int WORD_BYTES = 32;

  private ExampleToken() {}

  /** A new token whose holders have these millions. */
  public static Mined deploy(Anvil chain, List<BigDecimal> millions) {
    // The ABI writes an array as its offset, its length and its items.
    String amounts =
        Stream.concat(
                Stream.of(WORD_BYTES, millions.size()).map(BigInteger::valueOf),
                millions.stream().map(each -> each.movePointRight(24).toBigIntegerExact()))
            .map("%064x"::formatted)
            .collect(Collectors.joining());
    String code = Disk.at(CODE, () -> Files.readString(CODE));
    return chain.transact(chain.fundedAccount().address(), Map.of("data", "0x" + code + amounts));
  }

  /** The holder of a token's nth amount, from 1. */
  public static String holder(int n) {
    return "0x%040x".formatted(0x1000 + n);
  }
}
