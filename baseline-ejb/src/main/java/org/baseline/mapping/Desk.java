package org.baseline.mapping;

import java.util.UUID;

/** Where one user works: a value mapping, by id or name, and the sheet that parameters pick. */
record Desk(UUID organizationId, UUID userId, String valueMapping, ParameterValues parameters) {}
