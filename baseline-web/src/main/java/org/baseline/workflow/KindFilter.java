package org.baseline.workflow;

import jakarta.ws.rs.QueryParam;
import org.baseline.workflow.query.Listing;

/** Provide's two filters, each of which names the kind to leave out. */
public class KindFilter {
  @QueryParam("filter_prototypes")
  boolean withoutPrototypes;

  @QueryParam("filter_instances")
  boolean withoutInstances;

  Listing.Kinds kinds() {
    return new Listing.Kinds(!withoutPrototypes, !withoutInstances);
  }
}
