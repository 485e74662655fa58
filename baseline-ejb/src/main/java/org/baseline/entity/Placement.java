package org.baseline.entity;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Where a save of a baselined entity is to go, as far as it says. */
record Placement(@Nullable UUID instanceId, @Nullable UUID workflowId, @Nullable UUID workgroupId) {
  static final String WORKGROUP = "Bruce/Baseline/WorkgroupID";

  Placement withoutInstance() {
    return new Placement(null, workflowId, workgroupId);
  }
}
