package org.baseline.workflow.execution;

import java.util.Map;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * What format 2 says of a record beside its content.
 *
 * @param instanceKey the value of the workflow's key, in this record or else in an agreed one
 * @param number the value of the step's key
 * @param parties by role
 */
public record RecordLabel(
    @Nullable String instanceKey,
    @Nullable String number,
    String proposerRole,
    Map<String, Address> parties,
    RecordName name) {}
