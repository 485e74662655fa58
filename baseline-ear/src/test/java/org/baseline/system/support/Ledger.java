package org.baseline.system.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.localnet.Anvil;
import org.web3j.abi.FunctionEncoder;
import org.web3j.abi.datatypes.DynamicArray;
import org.web3j.abi.datatypes.generated.Uint256;
import tools.jackson.databind.JsonNode;

/** Puts things on the test chain for claims to be about. */
public final class Ledger {
  /** In millions: the ten largest holders of the Yellow Paper's example, and 40 with the rest. */
  public static final List<BigDecimal> PAPERS_BALANCES =
      Stream.concat(
              Stream.of(85, 72, 68, 45, 38, 32, 28, 22, 18, 15).map(BigDecimal::valueOf),
              Collections.nCopies(40, new BigDecimal("14.425")).stream())
          .toList();

  /** A transaction that has been mined, and the contract that it made if it made one. */
  public record Mined(String hash, long block, String contract) {}

  private static final Path TOKEN_CODE =
      Path.of("../baseline-ejb/target/fixtures/ExampleToken.bin");

  private Ledger() {}

  /** An ERC-20 token with 18 decimals, whose holders have these millions. */
  public static Mined token(List<BigDecimal> millions) {
    List<Uint256> amounts =
        millions.stream()
            .map(each -> new Uint256(each.movePointRight(24).toBigIntegerExact()))
            .toList();
    String arguments =
        FunctionEncoder.encodeConstructor(List.of(new DynamicArray<>(Uint256.class, amounts)));
    try {
      String code = "0x" + Files.readString(TOKEN_CODE) + arguments;
      return send(TestNetwork.chain().fundedAccount().address(), Map.of("data", code));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The holder of a token's nth amount, from 1. */
  public static String holder(int n) {
    return "0x%040x".formatted(0x1000 + n);
  }

  public static Mined pay(String from, String to, long milliether) {
    BigInteger wei = BigInteger.valueOf(milliether).multiply(BigInteger.TEN.pow(15));
    return send(from, Map.of("to", to, "value", "0x" + wei.toString(16), "gas", "0x10000"));
  }

  public static long tip() {
    return TestNetwork.chain().height();
  }

  /** The newest block, once the nodes take it as final. */
  public static long settle() {
    long tip = tip();
    TestNetwork.chain().call("evm_mine");
    return tip;
  }

  private static Mined send(String from, Map<String, String> fields) {
    Anvil chain = TestNetwork.chain();
    var transaction = new HashMap<>(fields);
    transaction.put("from", from);
    chain.call("anvil_impersonateAccount", from);
    String hash = chain.call("eth_sendTransaction", transaction).asString();
    JsonNode receipt =
        Waiting.until(() -> chain.call("eth_getTransactionReceipt", hash), JsonNode::isObject);
    return new Mined(
        hash,
        Long.decode(receipt.path("blockNumber").asString()),
        receipt.path("contractAddress").asString(""));
  }
}
