package org.baseline.claims.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Encodable;
import org.baseline.platform.CamelCase;
import org.jspecify.annotations.Nullable;

/** How far the engine may go in gathering evidence. */
@CamelCase
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ClaimScope(
    @Nullable Long maxHops,
    @Nullable Long maxNodes,
    @Nullable Long maxEdges,
    @Nullable Long maxExpansionOps,
    @Nullable Long temporalLookback,
    @Nullable List<EvidenceType> evidenceAllowlist,
    @Nullable String notes)
    implements Encodable {

  public static final ClaimScope DEFAULT = new ClaimScope(null, null, null, null, null, null, null);

  /**
   * The limits on a graph. Their defaults decide results, so they belong to the engine's version.
   */
  public enum Limit {
    HOPS("maxHops", 3, 10),
    NODES("maxNodes", 500, 5_000),
    EDGES("maxEdges", 2_000, 20_000),
    EXPANSION_OPS("maxExpansionOps", 20_000, 200_000);

    public final String field;
    final int usual;
    public final int most;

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

  public long limit(Limit limit) {
    return Objects.requireNonNullElse(given(limit), (long) limit.usual);
  }

  public long lookback() {
    return Objects.requireNonNullElse(temporalLookback, 0L);
  }

  @Override
  public void encode(CanonicalEncoding out) {
    out.option(maxHops, CanonicalEncoding::u32)
        .option(maxNodes, CanonicalEncoding::u32)
        .option(maxEdges, CanonicalEncoding::u32)
        .option(maxExpansionOps, CanonicalEncoding::u32)
        .option(temporalLookback, CanonicalEncoding::u64)
        .option(
            evidenceAllowlist, (encoding, types) -> encoding.array(types, CanonicalEncoding::name))
        .option(notes, CanonicalEncoding::string);
  }
}
