package org.baseline.chain.rpc;

import static org.web3j.protocol.core.DefaultBlockParameterName.LATEST;
import static org.web3j.protocol.core.DefaultBlockParameterName.PENDING;

import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import org.baseline.chain.contracts.Abi;
import org.baseline.chain.contracts.ContractError;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.jspecify.annotations.Nullable;
import org.web3j.protocol.Web3j;
import org.web3j.protocol.core.DefaultBlockParameter;
import org.web3j.protocol.core.Request;
import org.web3j.protocol.core.Response;
import org.web3j.protocol.core.methods.request.EthFilter;
import org.web3j.protocol.core.methods.request.Transaction;
import org.web3j.protocol.core.methods.response.EthBlock;
import org.web3j.protocol.core.methods.response.EthLog;
import org.web3j.protocol.core.methods.response.Log;
import org.web3j.protocol.core.methods.response.TransactionReceipt;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * An EVM chain, through one JSON-RPC endpoint. Every method throws {@link ChainUnavailable} when
 * the endpoint fails; those that run a contract throw {@link Reverted} when it refuses.
 */
public final class Evm implements AutoCloseable {
  /** The newest block. */
  public record Tip(BlockId block, String parentHash, BigInteger baseFee) {}

  private static final int EXECUTION_ERROR = 3;
  private static final List<String> MAY_FIND_NOTHING =
      List.of("eth_getBlockByNumber", "eth_getTransactionReceipt");

  private final RpcTransport transport;
  private final Web3j web3j;

  public Evm(URI url) {
    transport = new RpcTransport(url);
    // The executor serves web3j's polling filters. None is used, so it never starts a thread.
    web3j = Web3j.build(transport, Long.MAX_VALUE, Executors.newSingleThreadScheduledExecutor());
  }

  /** Throws IllegalArgumentException unless the text is an http or https URL. */
  public static URI url(String text) {
    URI url = URI.create(text);
    if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?")) {
      throw new IllegalArgumentException();
    }
    return url;
  }

  public long chainId() {
    return ask(web3j.ethChainId()).getChainId().longValueExact();
  }

  /** Runs the call on the latest state, changing nothing, and returns its answer in hex. */
  public String call(Call call) {
    return run(web3j.ethCall(message(null, call), LATEST)).getValue();
  }

  public String callAt(Call call, long block) {
    return run(web3j.ethCall(message(null, call), at(block))).getValue();
  }

  /** The first word of a call's answer. An address with no code answers nothing. */
  public BigInteger read(Call call) {
    return Abi.words(call(call)).stream()
        .findFirst()
        .orElseThrow(() -> new ChainUnavailable("no contract answers at " + call.to()));
  }

  public BigInteger estimateGas(Address from, Call call) {
    return run(web3j.ethEstimateGas(message(from.hex(), call))).getAmountUsed();
  }

  public boolean hasCode(Address address) {
    return ask(web3j.ethGetCode(address.hex(), LATEST)).getCode().length() > "0x".length();
  }

  public boolean isSyncing() {
    return ask(web3j.ethSyncing()).isSyncing();
  }

  public Tip tip() {
    EthBlock.Block block = ask(web3j.ethGetBlockByNumber(LATEST, false)).getBlock();
    if (block == null || block.getBaseFeePerGasRaw() == null) {
      throw new ChainUnavailable("the chain has no latest block with a base fee (EIP-1559)");
    }
    var id = new BlockId(block.getNumber().longValueExact(), block.getHash());
    return new Tip(id, block.getParentHash(), block.getBaseFeePerGas());
  }

  public BlockId blockAt(long number) {
    return new BlockId(number, header(number).getHash());
  }

  public Instant timeOf(long number) {
    return Instant.ofEpochSecond(header(number).getTimestamp().longValueExact());
  }

  public boolean isCanonical(BlockId id) {
    EthBlock.Block block = ask(web3j.ethGetBlockByNumber(at(id.number()), false)).getBlock();
    return block != null && block.getHash().equals(id.hash());
  }

  /** Empty when the endpoint declines, which is how providers limit a range. */
  public Optional<List<Log>> logs(
      List<Address> contracts, List<String> topics, long from, long to) {
    return logs(contracts, topics, null, from, to);
  }

  /** The same, for events whose first indexed argument is the subject, if one is given. */
  public Optional<List<Log>> logs(
      List<Address> contracts, List<String> topics, @Nullable String subject, long from, long to) {
    var filter = new EthFilter(at(from), at(to), contracts.stream().map(Address::hex).toList());
    filter.addOptionalTopics(topics.toArray(String[]::new));
    EthLog answer =
        send(web3j.ethGetLogs(subject == null ? filter : filter.addSingleTopic(subject)));
    if (answer.hasError() && from < to) {
      return Optional.empty();
    }
    return Optional.of(
        checked("eth_getLogs", answer).getLogs().stream().map(log -> (Log) log.get()).toList());
  }

  public long minedNonces(Address account) {
    return nonce(account, LATEST);
  }

  public long takenNonces(Address account) {
    return nonce(account, PENDING);
  }

  public BigInteger balance(Address account) {
    return ask(web3j.ethGetBalance(account.hex(), LATEST)).getBalance();
  }

  public BigInteger suggestedPriorityFee() {
    return ask(web3j.ethMaxPriorityFeePerGas()).getMaxPriorityFeePerGas();
  }

  /** Hands over a signed transaction, and returns the endpoint's complaint if it has one. */
  public Optional<String> offer(String signed) {
    return Optional.ofNullable(send(web3j.ethSendRawTransaction(signed)).getError())
        .map(this::describe);
  }

  public Optional<TransactionReceipt> receipt(String hash) {
    return ask(web3j.ethGetTransactionReceipt(hash)).getTransactionReceipt();
  }

  /** The transaction that led to a log, unless it created a contract. */
  public Optional<Call> callBehind(Log log) {
    // By its place, since an endpoint may index only recent transactions by their hashes.
    var sent =
        ask(web3j.ethGetTransactionByBlockHashAndIndex(
                log.getBlockHash(), log.getTransactionIndex()))
            .getResult();
    return Optional.ofNullable(sent.getTo()).map(to -> new Call(new Address(to), sent.getInput()));
  }

  /** Any method, with the endpoint's whole answer: it has a result or an error. */
  JsonNode relay(String method, JsonNode parameters) {
    var request = Map.of("jsonrpc", "2.0", "id", 1, "method", method, "params", parameters);
    try {
      JsonNode answer = Json.MAPPER.readTree(transport.post(Json.write(request)));
      if (answer.hasNonNull("error")) {
        return Json.tree(transport.redact(answer.toString()));
      }
      if (answer.has("result")) {
        return answer;
      }
    } catch (JacksonException e) {
      throw notJsonRpc(method);
    }
    throw notJsonRpc(method);
  }

  @Override
  public void close() {
    web3j.shutdown();
  }

  private EthBlock.Block header(long number) {
    EthBlock.Block block = ask(web3j.ethGetBlockByNumber(at(number), false)).getBlock();
    if (block == null) {
      throw new ChainUnavailable("the chain's RPC does not have block " + number);
    }
    return block;
  }

  private long nonce(Address account, DefaultBlockParameter block) {
    return ask(web3j.ethGetTransactionCount(account.hex(), block))
        .getTransactionCount()
        .longValueExact();
  }

  private <T extends Response<?>> T run(Request<?, T> request) {
    T answer = send(request);
    Response.Error error = answer.getError();
    if (error != null && isRevert(error)) {
      throw ContractError.in(Objects.toString(error.getData()))
          .map(Reverted::new)
          .orElseGet(() -> new Reverted(describe(error)));
    }
    return checked(request.getMethod(), answer);
  }

  /** Clients differ: geth has a code for it, and some others only the word. */
  private boolean isRevert(Response.Error error) {
    return error.getCode() == EXECUTION_ERROR
        || describe(error).toLowerCase(Locale.ROOT).contains("revert");
  }

  private <T extends Response<?>> T ask(Request<?, T> request) {
    return checked(request.getMethod(), send(request));
  }

  private <T extends Response<?>> T checked(String method, T answer) {
    if (answer.hasError()) {
      throw new ChainUnavailable(
          "the chain's RPC refused " + method + ": " + describe(answer.getError()));
    }
    if (answer.getResult() == null && !MAY_FIND_NOTHING.contains(method)) {
      throw notJsonRpc(method);
    }
    return answer;
  }

  private static ChainUnavailable notJsonRpc(String method) {
    return new ChainUnavailable("the answer to " + method + " is not JSON-RPC");
  }

  private String describe(Response.Error error) {
    return transport.redact(Objects.toString(error.getMessage()));
  }

  private static <T extends Response<?>> T send(Request<?, T> request) {
    try {
      return request.send();
    } catch (IOException | JacksonException e) {
      throw notJsonRpc(request.getMethod());
    }
  }

  private static Transaction message(@Nullable String from, Call call) {
    return Transaction.createEthCallTransaction(from, call.to().hex(), call.data());
  }

  private static DefaultBlockParameter at(long number) {
    return DefaultBlockParameter.valueOf(BigInteger.valueOf(number));
  }
}
