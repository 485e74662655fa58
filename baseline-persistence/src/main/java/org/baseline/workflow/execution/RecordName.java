package org.baseline.workflow.execution;

import org.baseline.platform.Address;

/** What tells one document of format 2 from all others of its type, through all its versions. */
public record RecordName(Address issuer, String id) {}
