package org.baseline.data.read;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the rows of a file hold under one name.
 *
 * @param list whether any row has a list there
 * @param column its single values, if any row has one
 */
public record Outline(String name, boolean list, @Nullable Column column, List<Outline> members) {}
