package org.baseline.entity;

import java.util.UUID;

/**
 * Ties an entity type to a workstep's model. It holds for every record of that model's type in the
 * workgroup, and so outlives the version of the workflow through which it was made.
 */
record Binding(UUID workstepId, UUID workgroupId, String recordType) {
  boolean covers(UUID workgroup, String type) {
    return workgroupId.equals(workgroup) && recordType.equalsIgnoreCase(type);
  }
}
