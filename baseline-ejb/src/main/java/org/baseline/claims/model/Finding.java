package org.baseline.claims.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.baseline.claims.StoredObject;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Encodable;
import org.baseline.claims.predicates.PredicateDefinition;
import org.baseline.platform.Json;

/**
 * The part of a verification object that every honest replay arrives at, and that its id covers.
 */
public record Finding(
    Claim claim,
    String engineVersion,
    EngineVersion.ManifestEntry predicate,
    List<PredicateDefinition.Method> methods,
    EvaluationResult result,
    List<EvidenceUnit.Reference> evidence,
    EvidenceGraph.Reference graph)
    implements Encodable {

  public String voId() {
    return new CanonicalEncoding().with(this).id();
  }

  public Map<String, String> methodVersions() {
    return methods.stream()
        .collect(
            Collectors.toMap(
                PredicateDefinition.Method::name, PredicateDefinition.Method::version));
  }

  public StoredObject.Index index() {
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

  public static Finding in(StoredObject stored) {
    return Json.read(stored.content(), Finding.class);
  }

  @Override
  public void encode(CanonicalEncoding out) {
    out.hash(claim.claimId())
        .string(engineVersion)
        .string(predicate.predicateId())
        .string(predicate.version())
        .array(
            methods, (encoding, method) -> encoding.string(method.name()).string(method.version()))
        .with(result)
        .array(evidence, CanonicalEncoding::with)
        .with(graph);
  }
}
