package org.baseline.documents.model;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** An allowance or a charge, on a document (BG-20, BG-21) or on a line (BG-27, BG-28). */
public record Adjustment(
    BigDecimal amount,
    @Nullable BigDecimal base,
    @Nullable BigDecimal percent,
    @Nullable String reason,
    @Nullable String reasonCode,
    @Nullable String taxCategory,
    @Nullable BigDecimal taxRate) {}
