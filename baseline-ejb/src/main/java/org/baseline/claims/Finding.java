package org.baseline.claims;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.baseline.platform.Json;

/**
 * The part of a verification object that every honest replay arrives at, and that its id covers.
 */
record Finding(
    Claim claim,
    String engineVersion,
    EngineVersion.ManifestEntry predicate,
    List<PredicateDefinition.Method> methods,
    EvaluationResult result,
    List<EvidenceUnit.Reference> evidence,
    EvidenceGraph.Reference graph)
    implements Encodable {

  String voId() {
    return new Bce().with(this).id();
  }

  Map<String, String> methodVersions() {
    return methods.stream()
        .collect(
            Collectors.toMap(
                PredicateDefinition.Method::name, PredicateDefinition.Method::version));
  }

  StoredObject.Index index() {
    return new StoredObject.Index(
        claim.claimId(),
        claim.predicate(),
        claim.subject().subjectId(),
        claim.subject().locator(),
        claim.context().chain(),
        claim.context().blockFrom(),
        claim.context().blockTo(),
        result.qualification());
  }

  static Finding in(StoredObject stored) {
    return Json.read(stored.content(), Finding.class);
  }

  @Override
  public void encode(Bce out) {
    out.hash(claim.claimId())
        .string(engineVersion)
        .string(predicate.predicateId())
        .string(predicate.version())
        .array(methods, (bce, method) -> bce.string(method.name()).string(method.version()))
        .with(result)
        .array(evidence, Bce::with)
        .with(graph);
  }
}
