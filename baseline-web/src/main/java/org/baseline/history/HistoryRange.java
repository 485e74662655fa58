package org.baseline.history;

import jakarta.ws.rs.QueryParam;
import java.util.List;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Moments;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** Which historic records a request is about. */
public class HistoryRange {
  private static final int MOST_ENTITIES = 100;

  @Parameter(description = "An entity's id. Repeat it for up to 100 entities.", required = true)
  @QueryParam("entityIds")
  @Nullable List<String> entityIds;

  @Parameter(description = "Only the records of this historic key.")
  @QueryParam("attrKey")
  @Nullable String attrKey;

  @Parameter(description = "The first moment, included.")
  @QueryParam("dateTimeFrom")
  @Nullable String from;

  @Parameter(description = "The last moment, included.")
  @QueryParam("dateTimeTo")
  @Nullable String to;

  List<String> entityIds() {
    if (entityIds == null || entityIds.isEmpty() || entityIds.size() > MOST_ENTITIES) {
      throw Refusal.invalid(
          "entityIds", "entityIds must name from 1 to " + MOST_ENTITIES + " entities");
    }
    return entityIds;
  }

  Span span() {
    return new Span(
        from == null ? Moments.EARLIEST : Moments.parameter("dateTimeFrom", from),
        to == null ? Moments.LATEST : Moments.parameter("dateTimeTo", to),
        attrKey == null ? null : AttributePath.parse("attrKey", attrKey));
  }

  /** For deleting, where a forgotten or misspelt parameter must not mean "everything". */
  Span closedSpan() {
    Refusal.required("dateTimeFrom", from);
    Refusal.required("dateTimeTo", to);
    return span();
  }
}
