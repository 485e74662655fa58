package org.baseline.workflow;

import java.util.List;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.workflow.deployment.Setup;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** How a workflow's keys were made. */
record SetupView(
    @Schema(enumeration = {"single", "shared"}) String kind,
    String transcriptHash,
    @Schema(description = "Forging a proof takes the secrets of all of them.")
        List<Address> contributors) {

  static SetupView of(Setup setup) {
    return new SetupView(Json.nameOf(setup.kind()), setup.transcriptHash(), setup.contributors());
  }
}
