package org.baseline.claims;

import jakarta.ws.rs.QueryParam;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** The query parameters of every list of the verification API. */
public class CursorParameters {
  @QueryParam("cursor")
  @Parameter(description = "From the page before")
  @Nullable String cursor;

  @QueryParam("limit")
  @Parameter(description = "From 1 to 100; 20 unless given")
  @Nullable Integer limit;

  Cursor parse() {
    return Cursor.parse(cursor, limit);
  }
}
