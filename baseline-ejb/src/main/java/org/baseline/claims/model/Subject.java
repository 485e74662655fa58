package org.baseline.claims.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Encodable;
import org.baseline.platform.Address;
import org.baseline.platform.CamelCase;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a claim is about. The last three parts are for a subject that was itself inferred. */
@CamelCase
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(name = "ClaimSubject")
public record Subject(
    String subjectId,
    SubjectType type,
    String chain,
    @Schema(description = "One of mint, accountAddress, programId, poolAddress and txHash")
        Map<String, String> ref,
    String displayName,
    @Nullable String inferenceMethod,
    @Nullable String methodVersion,
    @Nullable BigDecimal confidence)
    implements Encodable {

  /** The address or hash that it has on its chain. */
  public String locator() {
    return Objects.requireNonNull(ref.get(type.refField()));
  }

  public Address address() {
    return new Address(locator());
  }

  public Refusal refusal(String rule, String complaint) {
    return Violations.one(
        ErrorCode.INVALID_SUBJECT, "subject.ref." + type.refField(), rule, complaint);
  }

  @Override
  public void encode(CanonicalEncoding out) {
    out.string(subjectId)
        .name(type)
        .string(chain)
        .map(ref)
        .string(displayName)
        .option(inferenceMethod, CanonicalEncoding::string)
        .option(methodVersion, CanonicalEncoding::string)
        .option(confidence, CanonicalEncoding::fixed);
  }
}
