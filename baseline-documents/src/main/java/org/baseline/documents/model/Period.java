package org.baseline.documents.model;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Both days are included. */
public record Period(@Nullable LocalDate start, @Nullable LocalDate end) {}
