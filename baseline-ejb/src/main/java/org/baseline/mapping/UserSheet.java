package org.baseline.mapping;

import java.util.UUID;

/** Where one user works: a value mapping, and the sheet that parameters pick. */
record UserSheet(
    UUID organizationId, UUID userId, UUID valueMappingId, ParameterValues parameters) {}
