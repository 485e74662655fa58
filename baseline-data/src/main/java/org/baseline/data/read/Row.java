package org.baseline.data.read;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * One row of a file.
 *
 * @param line where it begins, counted from 1
 * @param fault why its values cannot be trusted; they are then the best that could be read
 */
public record Row(long line, ObjectNode values, @Nullable String fault) {}
