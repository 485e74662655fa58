package org.baseline.delivery;

import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Lane;

/** Make one attempt to hand a record to its system. */
@JobType(name = "deliver-record", lane = Lane.EXTERNAL)
record Deliver(UUID organizationId, UUID deliveryId) implements Job {}
