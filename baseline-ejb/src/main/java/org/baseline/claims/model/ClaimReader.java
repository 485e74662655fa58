package org.baseline.claims.model;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.baseline.claims.model.ClaimScope.Limit;
import org.baseline.claims.predicates.PredicateDefinition;
import org.baseline.claims.predicates.PredicateParameter;
import org.baseline.claims.predicates.PredicateParameter.Kind;
import org.baseline.claims.predicates.PredicateRegistry;
import org.baseline.platform.ErrorCode;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns a submission into a claim, with every check that needs no chain. */
public final class ClaimReader {
  private static final String SCHEMA_VERSION = "1.0.0";
  private static final int NAME_LENGTH = 255;
  private static final int TEXT_LENGTH = 2000;

  /** JavaScript's largest exact integer, since clients read block numbers as numbers. */
  private static final long HIGHEST_BLOCK = (1L << 53) - 1;

  private final Violations violations = new Violations();

  private ClaimReader() {}

  /**
   * Refuses with the code of the first stage that finds something wrong, and all that it finds.
   *
   * @param chains the names of the chains that the node can read
   */
  public static Claim read(JsonNode submission, EngineVersion engine, Set<String> chains) {
    var reader = new ClaimReader();
    Claim draft = reader.parse(submission);
    PredicateDefinition predicate = PredicateRegistry.evaluator(engine, draft).definition();
    reader.checkContext(draft.context(), chains);
    Subject subject = reader.resolve(draft, predicate);
    if (draft.scope() != null) {
      reader.checkScope(draft.scope(), predicate);
    }
    return new Claim(
            draft.claimId(),
            draft.schemaVersion(),
            draft.predicate(),
            draft.predicateVersion(),
            draft.statement(),
            subject,
            draft.context(),
            draft.scope(),
            reader.canonical(draft.parameters(), predicate))
        .identified();
  }

  private Claim parse(JsonNode submission) {
    Claim draft = new ClaimFields(submission, "", violations).read(ClaimReader::claim);
    violations.require(
        draft.schemaVersion().equals(SCHEMA_VERSION),
        "schemaVersion",
        "supported",
        "must be " + SCHEMA_VERSION);
    violations.refuseAs(ErrorCode.INVALID_CLAIM);
    return draft;
  }

  private static Claim claim(ClaimFields fields) {
    return new Claim(
        // A stored claim may be submitted as it was read. Its id is computed anew.
        Objects.requireNonNullElse(
            fields.optional("claimId", name -> fields.text(name, NAME_LENGTH)), ""),
        fields.version("schemaVersion"),
        fields.text("predicate", NAME_LENGTH),
        fields.optional("predicateVersion", fields::version),
        fields.text("statement", TEXT_LENGTH),
        fields.object("subject", ClaimReader::subject),
        fields.object("context", ClaimReader::context),
        fields.optional("scope", name -> fields.object(name, ClaimReader::scope)),
        Objects.requireNonNullElse(fields.optional("parameters", fields::pairs), Map.of()));
  }

  private static Subject subject(ClaimFields fields) {
    return new Subject(
        fields.text("subjectId", NAME_LENGTH),
        fields.choice("type", SubjectType.class),
        fields.text("chain", NAME_LENGTH),
        fields.pairs("ref"),
        fields.text("displayName", NAME_LENGTH),
        fields.optional("inferenceMethod", name -> fields.text(name, NAME_LENGTH)),
        fields.optional("methodVersion", fields::version),
        fields.optional("confidence", fields::percent));
  }

  private static BlockRange context(ClaimFields fields) {
    return new BlockRange(
        fields.text("chain", NAME_LENGTH),
        fields.whole("blockFrom"),
        fields.whole("blockTo"),
        fields.optional("timeFrom", fields::time),
        fields.optional("timeTo", fields::time));
  }

  private static ClaimScope scope(ClaimFields fields) {
    return new ClaimScope(
        fields.optional(Limit.HOPS.field, fields::whole),
        fields.optional(Limit.NODES.field, fields::whole),
        fields.optional(Limit.EDGES.field, fields::whole),
        fields.optional(Limit.EXPANSION_OPS.field, fields::whole),
        fields.optional("temporalLookback", fields::whole),
        fields.optional("evidenceAllowlist", name -> fields.choices(name, EvidenceType.class)),
        fields.optional("notes", name -> fields.text(name, TEXT_LENGTH)));
  }

  private void checkContext(BlockRange context, Set<String> chains) {
    violations.require(
        chains.contains(context.chain()),
        "context.chain",
        "configured",
        "names "
            + context.chain()
            + ", which is not configured; this node reads only the EVM chains "
            + chains);
    within("context.blockFrom", context.blockFrom(), 0, HIGHEST_BLOCK);
    within("context.blockTo", context.blockTo(), 0, HIGHEST_BLOCK);
    violations.require(
        context.blockFrom() <= context.blockTo(),
        "context.blockTo",
        "nonEmpty",
        "must not be before blockFrom");
    violations.refuseAs(ErrorCode.INVALID_CONTEXT);
  }

  private Subject resolve(Claim draft, PredicateDefinition predicate) {
    Subject given = draft.subject();
    violations.require(
        predicate.admissibleSubjects().contains(given.type()),
        "subject.type",
        "admissible",
        "must be one of " + predicate.admissibleSubjects() + " for " + predicate.predicateId());
    violations.require(
        given.chain().equals(draft.context().chain()),
        "subject.chain",
        "sameChain",
        "must be the context's chain");
    violations.refuseAs(ErrorCode.INVALID_SUBJECT);

    String field = given.type().refField();
    Kind kind = given.type() == SubjectType.TX ? Kind.HASH : Kind.ADDRESS;
    String locator = value("subject.ref." + field, given.ref().get(field), kind);
    others(given.ref(), List.of(field), "subject.ref.", "must be null for a " + given.type());
    violations.refuseAs(ErrorCode.INVALID_CLAIM);
    return new Subject(
        given.subjectId(),
        given.type(),
        given.chain(),
        Map.of(field, locator),
        given.displayName(),
        given.inferenceMethod(),
        given.methodVersion(),
        given.confidence());
  }

  private void checkScope(ClaimScope scope, PredicateDefinition predicate) {
    for (Limit limit : Limit.values()) {
      within("scope." + limit.field, scope.limit(limit), 1, limit.most);
    }
    within("scope.temporalLookback", scope.lookback(), 0, HIGHEST_BLOCK);
    List<EvidenceType> allowed = scope.evidenceAllowlist();
    violations.require(
        allowed == null || allowed.containsAll(predicate.requiredEvidence()),
        "scope.evidenceAllowlist",
        "requiredEvidence",
        "must allow " + predicate.requiredEvidence());
    violations.refuseAs(ErrorCode.INVALID_SCOPE);
  }

  private Map<String, String> canonical(Map<String, String> given, PredicateDefinition predicate) {
    var canonical = new TreeMap<String, String>();
    for (PredicateParameter parameter : predicate.parameters()) {
      String name = parameter.name();
      if (parameter.required() || given.containsKey(name)) {
        canonical.put(name, value("parameters." + name, given.get(name), parameter.type()));
      }
    }
    others(
        given,
        canonical.keySet(),
        "parameters.",
        "is not a parameter of " + predicate.predicateId());
    violations.refuseAs(ErrorCode.INVALID_CLAIM);
    return canonical;
  }

  private String value(String field, @Nullable String text, Kind kind) {
    Optional<String> value = Optional.ofNullable(text).flatMap(kind::canonical);
    violations.require(text != null, field, "required", "is required");
    violations.require(value.isPresent(), field, "format", "must be " + kind.expectation);
    return value.orElse("");
  }

  private void others(
      Map<String, String> given, Collection<String> known, String prefix, String complaint) {
    given
        .keySet()
        .forEach(
            name -> violations.require(known.contains(name), prefix + name, "unknown", complaint));
  }

  private void within(String field, long value, long least, long most) {
    violations.require(
        value >= least && value <= most, field, "range", "must be from " + least + " to " + most);
  }
}
