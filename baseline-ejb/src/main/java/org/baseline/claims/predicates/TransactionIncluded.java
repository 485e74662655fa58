package org.baseline.claims.predicates;

import java.util.List;
import java.util.Map;
import org.baseline.chain.rpc.Archive;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.engine.Inquiry;
import org.baseline.claims.model.EvaluationResult;
import org.baseline.claims.model.EvidenceType;
import org.baseline.claims.model.Qualification;
import org.baseline.claims.model.SubjectType;

/** A transaction is in one of the claim's blocks. */
final class TransactionIncluded implements Evaluator {
  @Override
  public PredicateDefinition definition() {
    return new PredicateDefinition(
        "transaction_included",
        "1.0.0",
        "Transaction included",
        PredicateDefinition.EvaluationClass.DETERMINISTIC,
        List.of(SubjectType.TX),
        List.of(EvidenceType.TX_RECEIPT),
        List.of(new PredicateDefinition.Method("receipt_lookup", "1.0.0")),
        List.of(),
        "The transaction is in one of the blocks, whether it succeeded or reverted.",
        PredicateDefinition.Status.ACTIVE);
  }

  @Override
  public EvaluationResult evaluate(Inquiry inquiry) {
    String hash = inquiry.subject.locator();
    // A receipt from outside the range is left out: one that comes later must not change the id.
    Archive.Receipt receipt =
        inquiry
            .archive
            .receipt(hash)
            .filter(found -> found.block() >= inquiry.from() && found.block() <= inquiry.to())
            .orElse(null);
    String verdict =
        receipt == null
            ? "The transaction is not in " + inquiry.blocks() + "."
            : "The transaction is in block %s, and %s."
                .formatted(receipt.block(), receipt.succeeded() ? "succeeded" : "reverted");
    inquiry.note(
        EvidenceType.TX_RECEIPT,
        "eth_getTransactionReceipt",
        List.of(hash),
        verdict,
        out -> out.hash(hash).u64(inquiry.from()).option(receipt, TransactionIncluded::encode));
    if (receipt == null) {
      String caveat =
          "The RPC has no receipt in these blocks, which is also what one that has dropped its index says.";
      return EvaluationResult.decided(
          Qualification.OBSERVED, false, Map.of(), verdict, List.of(caveat));
    }
    var measurements =
        Map.of(
            "block",
            Long.toString(receipt.block()),
            "succeeded",
            Boolean.toString(receipt.succeeded()));
    return EvaluationResult.decided(Qualification.VERIFIED, true, measurements, verdict, List.of());
  }

  private static void encode(CanonicalEncoding out, Archive.Receipt receipt) {
    out.u64(receipt.block())
        .u32(receipt.index())
        .address(receipt.from())
        .option(receipt.to(), CanonicalEncoding::address)
        .bool(receipt.succeeded());
  }
}
