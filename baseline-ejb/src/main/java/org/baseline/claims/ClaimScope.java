package org.baseline.claims;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import org.baseline.platform.CamelCase;
import org.jspecify.annotations.Nullable;

/** How far the engine may go in gathering evidence. */
@CamelCase
@JsonInclude(JsonInclude.Include.NON_NULL)
record ClaimScope(
    @Nullable Long maxHops,
    @Nullable Long maxNodes,
    @Nullable Long maxEdges,
    @Nullable Long maxExpansionOps,
    @Nullable Long temporalLookback,
    @Nullable List<EvidenceType> evidenceAllowlist,
    @Nullable String notes)
    implements Encodable {

  static final ClaimScope DEFAULT = new ClaimScope(null, null, null, null, null, null, null);

  /**
   * The limits on a graph. Their defaults decide results, so they belong to the engine's version.
   */
  enum Limit {
    HOPS("maxHops", 3, 10),
    NODES("maxNodes", 500, 5_000),
    EDGES("maxEdges", 2_000, 20_000),
    EXPANSION_OPS("maxExpansionOps", 20_000, 200_000);

    final String field;
    final int usual;
    final int most;

    Limit(String field, int usual, int most) {
      this.field = field;
      this.usual = usual;
      this.most = most;
    }
  }

  @Nullable Long given(Limit limit) {
    return switch (limit) {
      case HOPS -> maxHops;
      case NODES -> maxNodes;
      case EDGES -> maxEdges;
      case EXPANSION_OPS -> maxExpansionOps;
    };
  }

  long limit(Limit limit) {
    return Objects.requireNonNullElse(given(limit), (long) limit.usual);
  }

  long lookback() {
    return Objects.requireNonNullElse(temporalLookback, 0L);
  }

  @Override
  public void encode(Bce out) {
    out.option(maxHops, Bce::u32)
        .option(maxNodes, Bce::u32)
        .option(maxEdges, Bce::u32)
        .option(maxExpansionOps, Bce::u32)
        .option(temporalLookback, Bce::u64)
        .option(evidenceAllowlist, (bce, types) -> bce.array(types, Bce::name))
        .option(notes, Bce::string);
  }
}
