package org.baseline.registry;

import java.util.UUID;

/** Fired in the changing transaction. An observer refuses if the workgroup is not fit for it. */
public record RosterTurningPrivate(UUID organizationId, UUID workgroupId) {}
