package org.baseline.delivery;

import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Lane;

/** Make a delivery due: what its dead letter replays, and what earlier releases queued for each. */
@JobType(name = "deliver-record", lane = Lane.EXTERNAL)
record Deliver(UUID organizationId, UUID deliveryId) implements Job {}
