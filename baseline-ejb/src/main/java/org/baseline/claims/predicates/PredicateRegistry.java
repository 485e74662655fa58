package org.baseline.claims.predicates;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.baseline.claims.model.Claim;
import org.baseline.claims.model.EngineVersion;
import org.baseline.claims.model.EngineVersion.ManifestEntry;
import org.baseline.claims.model.Violations;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/** Every predicate and engine version that this node can evaluate with. */
public final class PredicateRegistry {
  public static final EngineVersion CURRENT =
      new EngineVersion(
          "1.0.0",
          EngineVersion.Status.CURRENT,
          Instant.parse("2026-12-21T00:00:00Z"),
          null,
          "The first engine: five predicates on EVM chains.",
          List.of(
              new ManifestEntry("account_balance", "1.0.0"),
              new ManifestEntry("record_baselined", "1.0.0"),
              new ManifestEntry("supply_concentration", "1.0.0"),
              new ManifestEntry("transaction_included", "1.0.0"),
              new ManifestEntry("wallet_clustering", "1.0.0")));

  public static final List<EngineVersion> ENGINES = List.of(CURRENT);

  private static final List<Evaluator> EVALUATORS =
      List.of(
          new AccountBalance(),
          new RecordBaselined(),
          new SupplyConcentration(),
          new TransactionIncluded(),
          new WalletClustering());

  private PredicateRegistry() {}

  public static Optional<EngineVersion> engine(String version) {
    return ENGINES.stream().filter(engine -> engine.version().equals(version)).findFirst();
  }

  public static List<PredicateDefinition> definitions() {
    return EVALUATORS.stream().map(Evaluator::definition).toList();
  }

  public static List<PredicateDefinition> versionsOf(String predicateId) {
    List<PredicateDefinition> versions =
        definitions().stream().filter(each -> each.predicateId().equals(predicateId)).toList();
    if (versions.isEmpty()) {
      throw new Refusal(ErrorCode.PREDICATE_NOT_FOUND, "there is no predicate " + predicateId);
    }
    return versions;
  }

  /** The version that the current engine evaluates with. */
  public static PredicateDefinition active(String predicateId) {
    return versionsOf(predicateId).stream()
        .filter(each -> CURRENT.predicateManifest().contains(each.manifestEntry()))
        .findFirst()
        .orElseThrow();
  }

  /** What an engine evaluates a claim with. */
  public static Evaluator evaluator(EngineVersion engine, Claim claim) {
    ManifestEntry entry =
        engine
            .entryOf(claim.predicate())
            .orElseThrow(
                () ->
                    Violations.one(
                        ErrorCode.INVALID_PREDICATE,
                        "predicate",
                        "registered",
                        "is not a registered predicate"));
    if (claim.predicateVersion() != null && !entry.version().equals(claim.predicateVersion())) {
      throw Violations.one(
          ErrorCode.PREDICATE_VERSION_MISMATCH,
          "predicateVersion",
          "manifest",
          "must be " + entry.version() + ", which engine " + engine.version() + " has");
    }
    return EVALUATORS.stream()
        .filter(each -> each.definition().manifestEntry().equals(entry))
        .findFirst()
        .orElseThrow();
  }
}
