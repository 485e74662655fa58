package org.baseline.jobs;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Work for any instance of this node: a record that carries {@link JobType}. */
public interface Job {
  /** Whose dead letter it becomes if it fails for good; null when it serves the whole node. */
  @Nullable UUID organizationId();
}
