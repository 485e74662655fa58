package org.baseline.ceremony;

import java.util.List;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * All that an audit goes by: that these keys belong to these circuits and transcripts.
 *
 * @param setupId the id of the deployment, and of its ceremony if it had one
 * @param source what {@link CircuitSource} compiles
 * @param transcripts null if one party made the keys
 */
public record KeyClaim(
    UUID workgroupId,
    UUID setupId,
    JsonNode source,
    String powers,
    List<String> provingKeys,
    @Nullable Transcripts transcripts) {
  String digest() {
    return Sha256.hex(Json.write(this));
  }
}
