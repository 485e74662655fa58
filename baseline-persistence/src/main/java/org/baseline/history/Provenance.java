package org.baseline.history;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.attribute.AttributePath;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Which agreed record a version of an entity is. It stands among the entity's internal fields.
 *
 * @param recordId the id by which the parties know the record
 * @param issuer whose id that is; like the two after it, only in format 2
 */
public record Provenance(
    @JsonProperty("RecordID") String recordId,
    @JsonProperty("InstanceID") UUID instanceId,
    @JsonProperty("ExecutionID") UUID executionId,
    @JsonProperty("Commitment") String commitment,
    @JsonProperty("Status") String status,
    @JsonProperty("Proposer") Address proposer,
    @JsonProperty("ProposedAt") Instant proposedAt,
    @JsonInclude(JsonInclude.Include.NON_NULL) @JsonProperty("Issuer") @Nullable Address issuer,
    @JsonInclude(JsonInclude.Include.NON_NULL) @JsonProperty("InstanceKey")
        @Nullable String instanceKey,
    @JsonInclude(JsonInclude.Include.NON_NULL) @JsonProperty("Parties")
        @Nullable Map<String, Address> parties) {

  public static final AttributePath PATH = AttributePath.of(AttributePath.INTERNAL, "Baseline");

  /** Dates baselined history. It is the proposer's time, and so the same on every node. */
  public static final AttributePath HISTORIC_KEY = PATH.child("ProposedAt");

  public static Optional<Provenance> of(JsonNode document) {
    return PATH.in(document)
        .asOptional()
        .map(value -> Json.MAPPER.treeToValue(value, Provenance.class));
  }

  /** Breaks a tie between two instances as the history's index does. */
  public boolean isLaterThan(Provenance other) {
    return proposedAt.equals(other.proposedAt)
        ? executionId.toString().compareTo(other.executionId.toString()) > 0
        : proposedAt.isAfter(other.proposedAt);
  }
}
