package org.baseline.documents.model;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A line of goods that were sent or have arrived.
 *
 * @param outstandingQuantity what is still to come, or was short
 */
public record GoodsLine(
    String id,
    @Nullable Item item,
    BigDecimal quantity,
    @Nullable String unit,
    @Nullable BigDecimal outstandingQuantity,
    @Nullable BigDecimal rejectedQuantity,
    @Nullable String orderNumber,
    @Nullable String orderLine,
    @Nullable String note) {}
