package org.baseline.history;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;

/** How much history there is under one historic key. */
record KeyStats(
    @JsonProperty("attrKey") String attrKey,
    @JsonProperty("dateTimeMin") Instant dateTimeMin,
    @JsonProperty("dateTimeMax") Instant dateTimeMax,
    long count) {}
