package org.baseline.claims.predicates;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Encodable;
import org.baseline.claims.encoding.Hashes;
import org.baseline.claims.encoding.Percent;
import org.baseline.claims.engine.Inquiry;
import org.baseline.claims.model.EvaluationResult;
import org.baseline.claims.model.EvidenceGraph;
import org.baseline.claims.model.EvidenceType;
import org.baseline.claims.model.Qualification;
import org.baseline.claims.model.SubjectType;
import org.baseline.claims.predicates.PredicateParameter.Kind;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.web3j.crypto.Hash;
import org.web3j.protocol.core.methods.response.Log;
import org.web3j.utils.Numeric;

/**
 * The largest holders of a token have more than some share of it. Transfer events only say whom to
 * ask about; balances are the token's own word. What those balances leave of the supply bounds how
 * much an unseen holder could add, so a partial view can still decide.
 */
final class SupplyConcentration implements Evaluator {
  private static final String TRANSFER = Hash.sha3String("Transfer(address,address,uint256)");
  private static final Address NO_ONE = new Address("0x" + "0".repeat(40));
  private static final PredicateParameter TOP_N =
      PredicateParameter.optional(
          "topN", Kind.COUNT, "10", "How many of the largest holders count.");
  private static final PredicateParameter THRESHOLD =
      PredicateParameter.optional(
          "thresholdPercent", Kind.PERCENT, "50", "The share that they are said to exceed.");

  private record Transfer(long block, String txHash, Address from, Address to, BigInteger amount)
      implements Encodable {
    @Override
    public void encode(CanonicalEncoding out) {
      out.u64(block).hash(txHash).address(from).address(to).u256(amount);
    }
  }

  @Override
  public PredicateDefinition definition() {
    return new PredicateDefinition(
        "supply_concentration",
        "1.0.0",
        "Supply concentration",
        PredicateDefinition.EvaluationClass.DETERMINISTIC,
        List.of(SubjectType.TOKEN),
        List.of(
            EvidenceType.TOKEN_SUPPLY, EvidenceType.TRANSFER_EVENT, EvidenceType.ACCOUNT_BALANCE),
        List.of(new PredicateDefinition.Method("top_holders", "1.0.0")),
        List.of(TOP_N, THRESHOLD),
        "The topN largest holders of the ERC-20 token have more than thresholdPercent of its supply at blockTo.",
        PredicateDefinition.Status.ACTIVE);
  }

  @Override
  public EvaluationResult evaluate(Inquiry inquiry) {
    Address token = inquiry.subject.address();
    BigInteger supply =
        inquiry
            .archive
            .word(token, inquiry.to(), "totalSupply()")
            .orElseThrow(() -> noToken(inquiry));
    inquiry.note(
        EvidenceType.TOKEN_SUPPLY,
        "eth_call",
        List.of(token, "totalSupply", inquiry.to()),
        "The supply is " + supply,
        out -> out.address(token).u256(supply));
    if (supply.signum() == 0) {
      return judge(supply, List.of(), 1, BigDecimal.ZERO);
    }
    var balances = new ArrayList<BigInteger>();
    for (Address holder : likeliestHoldersFirst(transfers(inquiry))) {
      BigInteger balance = inquiry.tokenBalance(token, holder).orElseThrow(() -> noToken(inquiry));
      BigDecimal share = Percent.of(balance.min(supply), supply);
      if (!inquiry.graph.connect(EvidenceGraph.EdgeType.OWNS, holder, token, share)) {
        break;
      }
      balances.add(balance);
    }
    return judge(
        supply,
        balances,
        Integer.parseInt(inquiry.value(TOP_N)),
        new BigDecimal(inquiry.value(THRESHOLD)));
  }

  static EvaluationResult judge(
      BigInteger supply, List<BigInteger> balances, int count, BigDecimal threshold) {
    BigInteger unseen = supply.subtract(largest(balances.stream(), balances.size()));
    var measurements = new HashMap<>(Map.of("totalSupply", supply.toString()));
    if (supply.signum() == 0 || unseen.signum() < 0) {
      String reason =
          supply.signum() == 0
              ? "The supply is zero."
              : "The balances add up to more than the supply.";
      return EvaluationResult.inconclusive(
          measurements, "The token has no shares to compare.", List.of(reason));
    }
    BigInteger least = largest(balances.stream(), count);
    // The unseen rest adds most if one holder has all of it.
    BigInteger most = largest(Stream.concat(balances.stream(), Stream.of(unseen)), count);
    String low = Percent.of(least, supply).toPlainString();
    String high = Percent.of(most, supply).toPlainString();
    long holders = balances.stream().filter(balance -> balance.signum() > 0).count();
    measurements.putAll(
        Map.of("sharePercent", low, "sharePercentAtMost", high, "holders", Long.toString(holders)));

    boolean whole = unseen.signum() == 0;
    List<String> reasons =
        List.of(
            whole
                ? "The balances of " + holders + " holders add up to the whole supply."
                : Percent.of(unseen, supply).toPlainString()
                    + "% of the supply is with holders outside the claim's blocks or scope.");
    String verdict =
        "The top %s holders have %s%% of the supply"
            .formatted(count, least.equals(most) ? low : low + "% to " + high);
    boolean holds = Percent.exceeds(least, supply, threshold);
    if (holds != Percent.exceeds(most, supply, threshold)) {
      return EvaluationResult.inconclusive(measurements, verdict + ".", reasons);
    }
    return EvaluationResult.decided(
        whole ? Qualification.VERIFIED : Qualification.OBSERVED,
        holds,
        measurements,
        verdict + (holds ? ", more than " : ", not more than ") + threshold.toPlainString() + "%.",
        reasons);
  }

  private static List<Transfer> transfers(Inquiry inquiry) {
    Address token = inquiry.subject.address();
    var transfers = new ArrayList<Transfer>();
    inquiry.archive.logs(
        token,
        List.of(TRANSFER),
        inquiry.from(),
        inquiry.to(),
        log -> {
          inquiry.countEvent();
          // ERC-721 has an event of the same name, with a fourth topic and no data.
          if (log.getTopics().size() != 3 || !Hashes.isHash(log.getData())) {
            throw noToken(inquiry);
          }
          transfers.add(
              new Transfer(
                  log.getBlockNumber().longValueExact(),
                  log.getTransactionHash(),
                  party(log, 1),
                  party(log, 2),
                  Numeric.toBigInt(log.getData())));
        });
    inquiry.note(
        EvidenceType.TRANSFER_EVENT,
        "eth_getLogs",
        List.of(token, "Transfer", inquiry.from(), inquiry.to()),
        transfers.size() + " transfers in " + inquiry.blocks(),
        out -> out.address(token).u64(inquiry.from()).array(transfers, CanonicalEncoding::with));
    return transfers;
  }

  /** By what they gained in these blocks, so that a scope's limit cuts off the smallest. */
  private static List<Address> likeliestHoldersFirst(List<Transfer> transfers) {
    var gains = new HashMap<Address, BigInteger>();
    for (Transfer transfer : transfers) {
      gains.merge(transfer.to(), transfer.amount(), BigInteger::add);
      gains.merge(transfer.from(), transfer.amount().negate(), BigInteger::add);
    }
    gains.remove(NO_ONE);
    return gains.entrySet().stream()
        .sorted(
            Map.Entry.<Address, BigInteger>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static BigInteger largest(Stream<BigInteger> amounts, int count) {
    return amounts
        .sorted(Comparator.reverseOrder())
        .limit(count)
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static Address party(Log log, int topic) {
    String word = log.getTopics().get(topic);
    return new Address("0x" + word.substring(word.length() - 40));
  }

  private static Refusal noToken(Inquiry inquiry) {
    return inquiry.subject.refusal("erc20", "is no ERC-20 token at blockTo");
  }
}
