package org.baseline.claims.model;

import java.time.Instant;
import java.util.List;
import org.baseline.claims.StoredObject;
import org.baseline.claims.attestation.Anchoring;
import org.baseline.claims.attestation.Attestation;
import org.baseline.claims.predicates.PredicateDefinition;
import org.baseline.platform.CamelCase;

/** A finding as others get it: with its id, its validators' verdicts and its place on chain. */
@CamelCase
public record VerificationObject(
    String voId,
    LineStatus lineStatus,
    Claim claim,
    EngineReference engine,
    EngineVersion.ManifestEntry predicate,
    List<PredicateDefinition.Method> methods,
    EvaluationResult result,
    List<EvidenceUnit.Reference> evidence,
    EvidenceGraph.Reference evidenceGraph,
    AttestationSummary attestations,
    Anchoring baselineChain,
    Timestamps timestamps) {

  /** Above the line is what can be relied on, as far as its qualification goes. */
  @CamelCase
  enum LineStatus {
    ABOVE,
    BELOW;

    static LineStatus of(Qualification qualification) {
      return switch (qualification) {
        case VERIFIED, INFERRED, OBSERVED -> ABOVE;
        case INCONCLUSIVE, UNQUALIFIED, CONSTRUCTION_FAILED, CONTESTED -> BELOW;
      };
    }
  }

  public record EngineReference(String version) {}

  /** Only those who agree are counted. */
  @CamelCase
  public record AttestationSummary(
      int count,
      List<String> validatorIds,
      List<Attestation> signatures,
      List<Attestation> contests) {

    static AttestationSummary of(List<Attestation> verdicts) {
      List<Attestation> agreeing = verdicts.stream().filter(each -> !each.contests()).toList();
      return new AttestationSummary(
          agreeing.size(),
          agreeing.stream().map(Attestation::validatorId).toList(),
          agreeing,
          verdicts.stream().filter(Attestation::contests).toList());
    }
  }

  @CamelCase
  public record Timestamps(Instant createdAt, Instant updatedAt) {}

  public static VerificationObject of(StoredObject stored) {
    return of(
        Finding.in(stored),
        stored.verdicts(),
        stored.anchoring(),
        new Timestamps(stored.createdAt(), stored.updatedAt()));
  }

  public static VerificationObject of(
      Finding finding, List<Attestation> verdicts, Anchoring anchoring, Timestamps timestamps) {
    var attestations = AttestationSummary.of(verdicts);
    EvaluationResult result = finding.result().contested(!attestations.contests().isEmpty());
    return new VerificationObject(
        finding.voId(),
        LineStatus.of(result.qualification()),
        finding.claim(),
        new EngineReference(finding.engineVersion()),
        finding.predicate(),
        finding.methods(),
        result,
        finding.evidence(),
        finding.graph(),
        attestations,
        anchoring,
        timestamps);
  }

  public Finding finding() {
    return new Finding(
        claim, engine.version(), predicate, methods, result, evidence, evidenceGraph);
  }
}
