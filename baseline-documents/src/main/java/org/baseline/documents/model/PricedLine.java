package org.baseline.documents.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of an order or an invoice (BG-25).
 *
 * @param unit a code of UN/ECE Recommendation 20 or 21
 * @param price net of its discount and of tax, for {@code priceQuantity} units, or else for one
 * @param netAmount with the line's allowances and charges, and without tax
 * @param taxRate in percent
 */
public record PricedLine(
    String id,
    @Nullable Item item,
    @Nullable BigDecimal quantity,
    @Nullable String unit,
    @Nullable BigDecimal price,
    @Nullable BigDecimal priceQuantity,
    @Nullable String priceUnit,
    @Nullable BigDecimal grossPrice,
    @Nullable BigDecimal priceDiscount,
    List<Adjustment> allowances,
    List<Adjustment> charges,
    @Nullable BigDecimal netAmount,
    @Nullable String taxCategory,
    @Nullable BigDecimal taxRate,
    @Nullable String orderLine,
    @Nullable Identifier object,
    @Nullable String accountingReference,
    @Nullable Period period,
    @Nullable LocalDate deliveryDate,
    @Nullable String note) {}
