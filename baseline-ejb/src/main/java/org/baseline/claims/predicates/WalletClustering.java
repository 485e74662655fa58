package org.baseline.claims.predicates;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.chain.rpc.Archive.Payment;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Percent;
import org.baseline.claims.engine.Inquiry;
import org.baseline.claims.model.EvaluationResult;
import org.baseline.claims.model.EvidenceType;
import org.baseline.claims.model.Qualification;
import org.baseline.claims.model.SubjectType;
import org.baseline.claims.predicates.PredicateParameter.Kind;

/**
 * A wallet is one of several under common control, judged by who funded whom. The percentages for a
 * hop are this method's assumptions; they have not been calibrated against known clusters.
 */
final class WalletClustering implements Evaluator {
  private static final BigDecimal DOUBTFUL_HOP = BigDecimal.valueOf(80);
  private static final BigDecimal USUAL_HOP = BigDecimal.valueOf(90);
  private static final PredicateParameter MIN_SIZE =
      PredicateParameter.optional(
          "minSize", Kind.COUNT, "3", "The fewest wallets in the cluster, with the subject.");
  private static final PredicateParameter MIN_CONFIDENCE =
      PredicateParameter.optional(
          "minConfidence", Kind.PERCENT, "50", "The score from which a wallet belongs.");

  @Override
  public PredicateDefinition definition() {
    return new PredicateDefinition(
        "wallet_clustering",
        "1.0.0",
        "Wallet clustering",
        PredicateDefinition.EvaluationClass.INFERENTIAL,
        List.of(SubjectType.ACCOUNT),
        List.of(EvidenceType.TRANSFER_EVENT),
        List.of(new PredicateDefinition.Method("funding_bfs", "1.0.0")),
        List.of(MIN_SIZE, MIN_CONFIDENCE),
        "The account is one of at least minSize wallets that funding in these blocks ties together.",
        PredicateDefinition.Status.ACTIVE);
  }

  @Override
  public EvaluationResult evaluate(Inquiry inquiry) {
    var payments = new ArrayList<Payment>();
    for (long block = inquiry.from(); block <= inquiry.to(); block++) {
      for (Payment payment : inquiry.archive.payments(block)) {
        inquiry.countEvent();
        payments.add(payment);
      }
    }
    FundingGraph.Search search =
        new FundingGraph(payments).search(inquiry.subject.address(), inquiry.graph);
    List<Payment> relevant =
        payments.stream()
            .filter(each -> inquiry.graph.has(each.from()) || inquiry.graph.has(each.to()))
            .toList();
    inquiry.note(
        EvidenceType.TRANSFER_EVENT,
        "eth_getBlockByNumber",
        List.of(inquiry.from(), inquiry.to()),
        relevant.size() + " payments to or from the graph's wallets in " + inquiry.blocks(),
        out -> out.u64(inquiry.from()).array(relevant, WalletClustering::encode));
    return judge(
        search,
        Integer.parseInt(inquiry.value(MIN_SIZE)),
        new BigDecimal(inquiry.value(MIN_CONFIDENCE)));
  }

  /** The confidence is the score of the weakest wallet that the smallest such cluster needs. */
  static EvaluationResult judge(FundingGraph.Search search, int size, BigDecimal needed) {
    long members = scores(search, USUAL_HOP).filter(score -> score.compareTo(needed) >= 0).count();
    boolean holds = members >= size;
    BigDecimal unseen = search.strongestUnseen();
    boolean open = !holds && unseen.signum() > 0 && unseen.compareTo(needed) >= 0;
    var reasons =
        new ArrayList<>(List.of("Common funding suggests common control, and does not prove it."));
    if (!search.services().isEmpty()) {
      reasons.add(
          "Addresses taken for services, which link no one: " + search.services().size() + ".");
    }
    if (unseen.signum() > 0) {
      reasons.add(
          "The scope cut off paths with a strength of up to " + unseen.toPlainString() + "%.");
    }
    Qualification qualification = open ? Qualification.INCONCLUSIVE : Qualification.INFERRED;
    return new EvaluationResult(
        qualification,
        qualification,
        open ? null : Boolean.valueOf(holds),
        weakest(search, USUAL_HOP, size),
        new EvaluationResult.Bounds(
            weakest(search, DOUBTFUL_HOP, size), weakest(search, Percent.ALL, size).max(unseen)),
        Map.of("clusterSize", Long.toString(members)),
        "The cluster that was found has a size of %s, which is %s %s."
            .formatted(members, holds ? "at least" : "less than", size),
        reasons);
  }

  private static BigDecimal weakest(FundingGraph.Search search, BigDecimal eachHop, int size) {
    return scores(search, eachHop)
        .sorted(Comparator.reverseOrder())
        .skip(size - 1L)
        .findFirst()
        .orElse(BigDecimal.ZERO);
  }

  private static Stream<BigDecimal> scores(FundingGraph.Search search, BigDecimal eachHop) {
    return search.links().values().stream().map(link -> link.trusting(eachHop));
  }

  private static void encode(CanonicalEncoding out, Payment payment) {
    out.u64(payment.block())
        .hash(payment.txHash())
        .address(payment.from())
        .address(payment.to())
        .u256(payment.wei());
  }
}
