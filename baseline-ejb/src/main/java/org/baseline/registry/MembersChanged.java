package org.baseline.registry;

import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;

/** The roster of one organization's workgroup has changed; fired in the changing transaction. */
public record MembersChanged(
    UUID organizationId, UUID workgroupId, List<Address> joined, List<Address> removed) {}
