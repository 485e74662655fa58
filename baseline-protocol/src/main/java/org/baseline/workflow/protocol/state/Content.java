package org.baseline.workflow.protocol.state;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The business data of an execution, which only its step's participants have.
 *
 * @param buildsOn the position that its sender wants it to follow, if it named one
 * @param instanceKey the value of the workflow's key in the record
 * @param claims a digest for each key in it, by which a second use is found
 * @param ledger the entries that it changes, as they are afterwards
 */
public record Content(
    @Nullable JsonNode record,
    @Nullable String businessId,
    @Nullable Integer buildsOn,
    @Nullable String instanceKey,
    List<String> claims,
    @Nullable JsonNode ledger) {
  public static final Content UNSEEN = new Content(null, null);

  public Content(@Nullable JsonNode record, @Nullable String businessId) {
    this(record, businessId, null, null, List.of(), null);
  }

  public Content buildingOn(@Nullable Integer position) {
    return new Content(record, businessId, position, instanceKey, claims, ledger);
  }

  public Content withLedger(@Nullable JsonNode entries) {
    return new Content(record, businessId, buildsOn, instanceKey, claims, entries);
  }
}
