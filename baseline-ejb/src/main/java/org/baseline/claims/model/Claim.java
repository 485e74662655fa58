package org.baseline.claims.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Map;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Encodable;
import org.baseline.platform.CamelCase;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What a party states about a chain. It holds what was submitted and no defaults, so the submitter
 * can compute its id.
 */
@CamelCase
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(name = "VerifiableClaim")
public record Claim(
    @Schema(readOnly = true, description = "Computed by the engine") String claimId,
    String schemaVersion,
    String predicate,
    @Nullable String predicateVersion,
    String statement,
    Subject subject,
    BlockRange context,
    @Nullable ClaimScope scope,
    Map<String, String> parameters)
    implements Encodable {

  /** The same claim, under the id that its content gives it. */
  public Claim identified() {
    return new Claim(
        new CanonicalEncoding().with(this).id(),
        schemaVersion,
        predicate,
        predicateVersion,
        statement,
        subject,
        context,
        scope,
        parameters);
  }

  @Override
  public void encode(CanonicalEncoding out) {
    out.string(schemaVersion)
        .string(predicate)
        .option(predicateVersion, CanonicalEncoding::string)
        .string(statement)
        .with(subject)
        .with(context)
        .option(scope, CanonicalEncoding::with)
        .map(parameters);
  }
}
