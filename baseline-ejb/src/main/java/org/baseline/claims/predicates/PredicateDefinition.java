package org.baseline.claims.predicates;

import java.util.List;
import org.baseline.claims.model.EngineVersion;
import org.baseline.claims.model.EvidenceType;
import org.baseline.claims.model.SubjectType;
import org.baseline.platform.CamelCase;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** One version of a predicate, as the registry describes it. */
@CamelCase
public record PredicateDefinition(
    String predicateId,
    String version,
    String name,
    EvaluationClass evaluationClass,
    List<SubjectType> admissibleSubjects,
    List<EvidenceType> requiredEvidence,
    List<Method> methods,
    List<PredicateParameter> parameters,
    String description,
    Status status) {

  @CamelCase
  enum EvaluationClass {
    DETERMINISTIC,
    INFERENTIAL
  }

  @CamelCase
  @Schema(name = "PredicateStatus")
  enum Status {
    ACTIVE,
    DEPRECATED,
    RETIRED
  }

  @Schema(name = "MethodReference")
  public record Method(String name, String version) {}

  public EngineVersion.ManifestEntry manifestEntry() {
    return new EngineVersion.ManifestEntry(predicateId, version);
  }
}
