package org.baseline.documents.model;

import org.jspecify.annotations.Nullable;

/** An id, with the code of the scheme that issued it, such as 0088 for a GLN. */
public record Identifier(String id, @Nullable String scheme) {}
