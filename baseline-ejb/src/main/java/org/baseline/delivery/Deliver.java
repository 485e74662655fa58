package org.baseline.delivery;

import java.util.UUID;
import org.baseline.messaging.Job;
import org.baseline.messaging.JobType;
import org.baseline.messaging.Lane;

/** Make one attempt to hand a record to its system. */
@JobType(name = "deliver-record", lane = Lane.EXTERNAL)
record Deliver(UUID organizationId, UUID deliveryId) implements Job {}
