package org.baseline.workflow.protocol.state;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The business data of an execution, which only its step's participants have. */
public record Content(@Nullable JsonNode record, @Nullable String businessId) {
  public static final Content UNSEEN = new Content(null, null);
}
