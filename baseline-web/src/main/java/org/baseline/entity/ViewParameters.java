package org.baseline.entity;

import jakarta.ws.rs.QueryParam;
import org.baseline.attribute.Moments;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** How a request wants entities shown. */
public class ViewParameters {
  @Parameter(
      description = "Lays the latest historic records up to this ISO 8601 time over each entity.")
  @QueryParam("HistoricPoint")
  @Nullable String point;

  @Parameter(
      description = "Adds Bruce.Look, in this style, or with 0 in that of each entity's type.")
  @QueryParam("Style")
  @Nullable Long styleId;

  Viewpoint viewpoint() {
    return new Viewpoint(point == null ? null : Moments.parameter("HistoricPoint", point), styleId);
  }
}
