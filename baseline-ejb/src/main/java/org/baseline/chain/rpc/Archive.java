package org.baseline.chain.rpc;

import java.math.BigInteger;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.chain.contracts.Abi;
import org.baseline.chain.contracts.Insertion;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.jspecify.annotations.Nullable;
import org.web3j.abi.datatypes.Type;
import org.web3j.protocol.core.methods.response.Log;
import org.web3j.utils.Numeric;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * What an EVM chain held at given blocks, as one endpoint tells it. It throws {@link
 * ChainUnavailable} when the endpoint fails, which one that has dropped the block's state does.
 */
public final class Archive {
  /** A block, without its transactions. */
  public record Header(long number, String hash, Instant time) {}

  /** What became of a transaction. One that created a contract has no recipient. */
  public record Receipt(
      long block, long index, Address from, @Nullable Address to, boolean succeeded) {}

  /** The chain's own coin, moved by a transaction that succeeded and had no data. */
  public record Payment(long block, String txHash, Address from, Address to, BigInteger wei) {}

  /** One leaf of a Shield, with the transaction that brought it. */
  public record ShieldLeaf(long index, String commitment, long block, String txHash) {}

  private final Evm evm;
  private final Runnable meter;
  private long logRange;

  /** The meter runs before each request, and may throw to end the reading. */
  public Archive(Evm evm, int logRange, Runnable meter) {
    this.evm = evm;
    this.logRange = logRange;
    this.meter = meter;
  }

  public long chainId() {
    return quantity(ask("eth_chainId")).longValueExact();
  }

  public Header header(long number) {
    return headerAt(tag(number));
  }

  public Header latest() {
    return headerAt("latest");
  }

  public Header finalized() {
    return headerAt("finalized");
  }

  public BigInteger balance(Address account, long block) {
    return quantity(ask("eth_getBalance", account, tag(block)));
  }

  /** Hexadecimal; just 0x where there is no contract. */
  public String code(Address account, long block) {
    return ask("eth_getCode", account, tag(block)).asString();
  }

  /** The first word that a function answers; empty if it reverts or there is no contract. */
  public Optional<BigInteger> word(
      Address contract, long block, String signature, Address... arguments) {
    meter.run();
    Type<?>[] values = Stream.of(arguments).map(Abi::address).toArray(Type<?>[]::new);
    try {
      String answer = evm.callAt(Abi.call(contract, signature, values), block);
      return Abi.words(answer).stream().findFirst();
    } catch (Reverted refused) {
      return Optional.empty();
    }
  }

  public Optional<Receipt> receipt(String txHash) {
    return Optional.of(ask("eth_getTransactionReceipt", txHash))
        .filter(JsonNode::isObject)
        .map(
            receipt ->
                new Receipt(
                    quantity(receipt.path("blockNumber")).longValueExact(),
                    quantity(receipt.path("transactionIndex")).longValueExact(),
                    address(receipt.path("from")),
                    receipt.hasNonNull("to") ? address(receipt.path("to")) : null,
                    succeeded(receipt)));
  }

  /** Hands over the contract's events of these kinds, in the chain's order. */
  public void logs(
      Address contract, List<String> topics, long from, long to, Consumer<Log> reader) {
    long next = from;
    while (next <= to) {
      meter.run();
      long last = Math.min(to, next + logRange - 1);
      Optional<List<Log>> logs = evm.logs(List.of(contract), topics, next, last);
      if (logs.isPresent()) {
        logs.get().stream()
            .sorted(Comparator.comparing(Log::getBlockNumber).thenComparing(Log::getLogIndex))
            .forEach(reader);
        next = last + 1;
      } else {
        logRange = (last - next + 1) / 2;
      }
    }
  }

  /** Throws IllegalArgumentException if the contract emits a Shield's events in another form. */
  public void leaves(Address shield, long from, long to, Consumer<ShieldLeaf> reader) {
    logs(
        shield,
        Insertion.TOPICS,
        from,
        to,
        log -> {
          Insertion event = Insertion.of(log);
          long index = event.firstIndex();
          for (String leaf : event.leaves()) {
            reader.accept(new ShieldLeaf(index++, leaf, event.block().number(), event.txHash()));
          }
        });
  }

  /** Coins that a contract passes on are in no transaction of their own, so they are not here. */
  public List<Payment> payments(long block) {
    List<JsonNode> offered =
        block(tag(block), true)
            .path("transactions")
            .valueStream()
            .filter(each -> each.hasNonNull("to") && each.path("input").asString("").equals("0x"))
            .filter(each -> quantity(each.path("value")).signum() > 0)
            .toList();
    if (offered.isEmpty()) {
      return List.of();
    }
    Map<String, JsonNode> receipts =
        ask("eth_getBlockReceipts", tag(block))
            .valueStream()
            .collect(
                Collectors.toMap(each -> each.path("transactionHash").asString(), each -> each));
    return offered.stream()
        .filter(
            each ->
                succeeded(
                    receipts.getOrDefault(each.path("hash").asString(), MissingNode.getInstance())))
        .map(
            each ->
                new Payment(
                    block,
                    each.path("hash").asString(),
                    address(each.path("from")),
                    address(each.path("to")),
                    quantity(each.path("value"))))
        .toList();
  }

  private Header headerAt(String tag) {
    JsonNode block = block(tag, false);
    return new Header(
        quantity(block.path("number")).longValueExact(),
        block.path("hash").asString(),
        Instant.ofEpochSecond(quantity(block.path("timestamp")).longValueExact()));
  }

  private JsonNode block(String tag, boolean withTransactions) {
    JsonNode block = ask("eth_getBlockByNumber", tag, withTransactions);
    if (!block.isObject()) {
      throw new ChainUnavailable("the chain's RPC lacks the block " + tag);
    }
    return block;
  }

  private JsonNode ask(String method, Object... parameters) {
    meter.run();
    JsonNode answer = evm.relay(method, Json.MAPPER.valueToTree(parameters));
    if (answer.hasNonNull("error")) {
      throw new ChainUnavailable(
          "the chain's RPC refused " + method + ": " + answer.at("/error/message").asString(""));
    }
    return answer.path("result");
  }

  private static boolean succeeded(JsonNode receipt) {
    return quantity(receipt.path("status")).signum() > 0;
  }

  private static Address address(JsonNode text) {
    return new Address(text.asString());
  }

  private static BigInteger quantity(JsonNode text) {
    if (!text.isString() || !text.asString().matches("0x\\p{XDigit}{1,64}")) {
      throw new ChainUnavailable("the chain's RPC left out a number, or garbled it");
    }
    return Numeric.toBigInt(text.asString());
  }

  private static String tag(long block) {
    return "0x" + Long.toHexString(block);
  }
}
