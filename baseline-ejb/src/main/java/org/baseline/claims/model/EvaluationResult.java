package org.baseline.claims.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Encodable;
import org.baseline.claims.encoding.Percent;
import org.baseline.platform.CamelCase;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What the engine found.
 *
 * @param evaluatedQualification the engine's own, which the id covers and a contest leaves as it is
 * @param holds whether the claim is true; null if the evidence does not tell
 */
@CamelCase
public record EvaluationResult(
    Qualification qualification,
    Qualification evaluatedQualification,
    @Nullable Boolean holds,
    BigDecimal confidence,
    Bounds bounds,
    Map<String, String> measurements,
    String verdictText,
    List<String> reasons)
    implements Encodable {

  @Schema(name = "ConfidenceBounds")
  public record Bounds(@Nullable BigDecimal low, @Nullable BigDecimal high) {
    static final Bounds NONE = new Bounds(null, null);
  }

  public EvaluationResult {
    measurements = new TreeMap<>(measurements);
  }

  /** The result of a deterministic predicate. */
  public static EvaluationResult decided(
      Qualification qualification,
      boolean holds,
      Map<String, String> measurements,
      String verdict,
      List<String> reasons) {
    return new EvaluationResult(
        qualification,
        qualification,
        holds,
        Percent.ALL,
        Bounds.NONE,
        measurements,
        verdict,
        reasons);
  }

  public static EvaluationResult inconclusive(
      Map<String, String> measurements, String verdict, List<String> reasons) {
    var unknown = Qualification.INCONCLUSIVE;
    return new EvaluationResult(
        unknown, unknown, null, BigDecimal.ZERO, Bounds.NONE, measurements, verdict, reasons);
  }

  EvaluationResult contested(boolean contested) {
    return new EvaluationResult(
        contested ? Qualification.CONTESTED : evaluatedQualification,
        evaluatedQualification,
        holds,
        confidence,
        bounds,
        measurements,
        verdictText,
        reasons);
  }

  @Override
  public void encode(CanonicalEncoding out) {
    out.name(evaluatedQualification)
        .option(holds, CanonicalEncoding::bool)
        .fixed(confidence)
        .option(bounds.low(), CanonicalEncoding::fixed)
        .option(bounds.high(), CanonicalEncoding::fixed)
        .map(measurements)
        .string(verdictText)
        .array(reasons, CanonicalEncoding::string);
  }
}
