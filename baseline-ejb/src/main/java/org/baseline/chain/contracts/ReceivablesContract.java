package org.baseline.chain.contracts;

import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.chain.rpc.Reverted;
import org.baseline.platform.Address;
import org.web3j.abi.datatypes.DynamicBytes;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Hash;
import org.web3j.protocol.core.methods.response.Log;
import org.web3j.utils.Numeric;

/** The functions of the Receivables contract, which has the same address on every chain. */
public record ReceivablesContract(Evm evm) {
  public static final Creation SHARED = Creation.of("Receivables");
  public static final Address ADDRESS = SHARED.address();

  private static final String DOMAIN = "Baseline Receivables";
  private static final String TRANSFER = Hash.sha3String("Transfer(address,address,uint256)");
  private static final int ADDRESS_DIGITS = 40;

  /** A word that fits a long. */
  private static final String COUNT = "0{49}\\p{XDigit}{15}";

  /**
   * Where a minted token is.
   *
   * @param moves how often it has moved, of which minting was the first time
   * @param block that of its last move
   */
  public record Standing(Address holder, long moves, long block) {}

  /** At the chain's tip. Empty if it is not minted, or the contract is not on the chain yet. */
  public Optional<Standing> standingOf(ReceivableId id) {
    return standing(id, evm::call);
  }

  public Optional<Standing> standingAt(ReceivableId id, long block) {
    return standing(id, call -> evm.callAt(call, block));
  }

  /** The transaction that brought the token there, unless the endpoint lacks so old an event. */
  public Optional<String> transactionOf(ReceivableId id, Standing standing) {
    try {
      return transfers(standing.block(), standing.block()).stream()
          .filter(log -> issuerIn(log).equals(id.issuer()))
          .reduce((_, later) -> later)
          .map(Log::getTransactionHash);
    } catch (ChainUnavailable pruned) {
      return Optional.empty();
    }
  }

  /** How often all tokens together had moved by the end of this block. */
  public long totalMovesAt(long block) {
    return answerTo(
            Abi.call(ADDRESS, "totalMoves()"), "0x" + COUNT, call -> evm.callAt(call, block))
        .map(words -> words.getFirst().longValue())
        .orElse(0L);
  }

  /** The token's issuer for each move in these blocks, so far as the endpoint tells them. */
  public List<Address> movesIn(long from, long to) {
    return transfers(from, to).stream().map(ReceivablesContract::issuerIn).toList();
  }

  public static Call mint(long chainId, ECKeyPair issuer) {
    ReceivableId id = idOf(issuer);
    var message =
        new TypedMessage(DOMAIN, chainId, ADDRESS, "Mint(uint256 tokenId)", Abi.word(id.number()));
    return Abi.call(
        ADDRESS, "mint(address,bytes)", Abi.address(id.issuer()), signature(message, issuer));
  }

  /** A call that is void after the deadline, and once the token has made one more move. */
  public static Call sell(
      long chainId, ECKeyPair issuer, Address to, long moves, Instant deadline) {
    ReceivableId id = idOf(issuer);
    var until = new Uint256(deadline.getEpochSecond());
    var message =
        new TypedMessage(
            DOMAIN,
            chainId,
            ADDRESS,
            "Sale(uint256 tokenId,address to,uint256 moves,uint256 deadline)",
            Abi.word(id.number()),
            Abi.address(to),
            new Uint256(moves),
            until);
    return Abi.call(
        ADDRESS,
        "sell(address,address,uint256,bytes)",
        Abi.address(id.issuer()),
        Abi.address(to),
        until,
        signature(message, issuer));
  }

  private static Optional<Standing> standing(ReceivableId id, Function<Call, String> asking) {
    Call call = Abi.call(ADDRESS, "standing(uint256)", Abi.word(id.number()));
    return answerTo(call, "0x0{24}\\p{XDigit}{40}" + COUNT + COUNT, asking)
        .filter(words -> words.getFirst().signum() > 0)
        .map(
            words ->
                new Standing(
                    addressOf(words.getFirst()),
                    words.get(1).longValue(),
                    words.get(2).longValue()));
  }

  /** A failure must never read as "not minted": a lender would take that for "not sold". */
  private static Optional<List<BigInteger>> answerTo(
      Call call, String shape, Function<Call, String> asking) {
    String answer;
    try {
      answer = asking.apply(call);
    } catch (Reverted impossible) {
      throw new ChainUnavailable("the chain's RPC does not say who holds a token");
    }
    if (answer.equals("0x")) {
      // What an address with no code answers.
      return Optional.empty();
    }
    if (!answer.matches(shape)) {
      throw new ChainUnavailable("the chain's RPC gives a malformed answer about a token");
    }
    return Optional.of(Abi.words(answer));
  }

  /** A range that the endpoint declines is asked for in halves. */
  private List<Log> transfers(long from, long to) {
    long middle = (from + to) / 2;
    return evm.logs(List.of(ADDRESS), List.of(TRANSFER), from, to)
        .orElseGet(
            () ->
                Stream.concat(transfers(from, middle).stream(), transfers(middle + 1, to).stream())
                    .toList());
  }

  private static Address issuerIn(Log transfer) {
    return addressOf(Numeric.toBigInt(transfer.getTopics().getLast()));
  }

  private static ReceivableId idOf(ECKeyPair issuer) {
    return new ReceivableId(TypedMessage.addressOf(issuer.getPublicKey()));
  }

  private static Address addressOf(BigInteger word) {
    return new Address(Numeric.toHexStringWithPrefixZeroPadded(word, ADDRESS_DIGITS));
  }

  private static DynamicBytes signature(TypedMessage message, ECKeyPair key) {
    return new DynamicBytes(Numeric.hexStringToByteArray(message.sign(key)));
  }
}
