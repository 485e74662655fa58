package org.baseline.data.records;

import org.jspecify.annotations.Nullable;

/** What is wrong, and where a person should look. */
public record Fault(String file, long line, @Nullable String column, String message) {}
