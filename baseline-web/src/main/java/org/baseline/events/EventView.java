package org.baseline.events;

import java.time.Instant;
import org.baseline.platform.Json;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import tools.jackson.databind.JsonNode;

/** The data of one server-sent event. */
record EventView(
    int version,
    @Schema(description = "Counts from 1 in each organization, with no gaps") long id,
    @Schema(examples = "execution.changed") String type,
    Instant createdAt,
    JsonNode data) {

  static EventView of(LoggedEvent event) {
    return new EventView(
        1, event.position(), event.type(), event.createdAt(), Json.tree(event.data()));
  }
}
