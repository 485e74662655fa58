package org.baseline.claims.engine;

import java.time.Instant;
import java.util.List;
import org.baseline.chain.rpc.Archive.Header;
import org.baseline.claims.model.BlockRange;
import org.baseline.claims.model.Claim;
import org.baseline.claims.model.EngineVersion;
import org.baseline.claims.model.EvaluationResult;
import org.baseline.claims.model.EvidenceGraph;
import org.baseline.claims.model.EvidenceUnit;
import org.baseline.claims.model.Finding;
import org.baseline.claims.model.Violations;
import org.baseline.claims.predicates.Evaluator;
import org.baseline.claims.predicates.PredicateDefinition;
import org.baseline.claims.predicates.PredicateRegistry;
import org.baseline.platform.ErrorCode;

/**
 * A finding with all that is behind it. The same claim on the same chain gives the same finding.
 */
public record Evaluation(
    Finding finding, long chainId, List<EvidenceUnit> evidence, EvidenceGraph graph) {
  public static final String FINALITY_RULE = "finalized";

  static Evaluation of(Claim claim, EngineVersion engine, Source source) {
    Evaluator evaluator = PredicateRegistry.evaluator(engine, claim);
    var inquiry =
        new Inquiry(claim, source.archive(), source.chainId(), lastBlock(claim.context(), source));
    EvaluationResult result = evaluator.evaluate(inquiry);
    EvidenceGraph graph = inquiry.graph.build();
    PredicateDefinition predicate = evaluator.definition();
    var finding =
        new Finding(
            claim,
            engine.version(),
            predicate.manifestEntry(),
            predicate.methods(),
            result,
            inquiry.evidence().stream().map(EvidenceUnit::reference).toList(),
            graph.reference());
    return new Evaluation(finding, source.chainId(), inquiry.evidence(), graph);
  }

  private static Header lastBlock(BlockRange context, Source source) {
    if (context.blockTo() > source.lastFinal()) {
      throw Violations.one(
          ErrorCode.INVALID_CONTEXT,
          "context.blockTo",
          FINALITY_RULE,
          "is not final; the last final block is " + source.lastFinal());
    }
    Header last = source.archive().header(context.blockTo());
    var violations = new Violations();
    if (context.timeFrom() != null) {
      checkTime(
          "context.timeFrom",
          context.timeFrom(),
          source.archive().header(context.blockFrom()),
          violations);
    }
    if (context.timeTo() != null) {
      checkTime("context.timeTo", context.timeTo(), last, violations);
    }
    violations.refuseAs(ErrorCode.INVALID_CONTEXT);
    return last;
  }

  private static void checkTime(String field, Instant given, Header block, Violations violations) {
    violations.require(
        block.time().equals(given),
        field,
        "blockTime",
        "must be " + block.time() + ", the time of block " + block.number());
  }
}
