package org.baseline.history;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Spatial;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A historic record. Spatial fields stand beside its data, and only where it holds them. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record HistoricRecordView(
    @JsonProperty("dateTime") Instant dateTime,
    @JsonProperty("attrKey") String attrKey,
    ObjectNode data,
    @Nullable JsonNode location,
    @Nullable JsonNode transform,
    @Nullable JsonNode boundaries,
    @Nullable JsonNode geometry,
    @Schema(description = "The commitment and status of an agreed record.")
        @Nullable Provenance baseline) {

  static HistoricRecordView of(HistoricRecord record) {
    Function<Spatial, Optional<JsonNode>> spatial =
        field -> field.path().in(record.data()).asOptional();
    return new HistoricRecordView(
        record.at(),
        record.key().toString(),
        record.data().deepCopy().without(AttributePath.INTERNAL),
        spatial.apply(Spatial.LOCATION).orElse(null),
        spatial.apply(Spatial.TRANSFORM).orElse(null),
        spatial.apply(Spatial.BOUNDARIES).orElse(null),
        spatial.apply(Spatial.GEOMETRY).orElse(null),
        Provenance.of(record.data()).orElse(null));
  }
}
