package org.baseline.mapping;

import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobType;

/** Put the queued saves of one value mapping in force. */
@JobType(name = "save-value-mapping")
record SaveLines(UUID organizationId, UUID valueMappingId) implements Job {}
