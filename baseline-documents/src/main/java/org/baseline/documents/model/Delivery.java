package org.baseline.documents.model;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Where and when goods arrive (BG-13). Before they have, the date is the one asked for. */
public record Delivery(
    @Nullable String name,
    @Nullable Identifier location,
    @Nullable PostalAddress address,
    @Nullable LocalDate date) {}
