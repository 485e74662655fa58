package org.baseline.documents.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a buyer asks for. It has totals only if every line has a price. */
public record Order(
    String number,
    LocalDate issueDate,
    @Nullable String currency,
    @Nullable String specification,
    @Nullable String process,
    @Nullable String buyerReference,
    @Nullable String contract,
    @Nullable String salesOrderNumber,
    @Nullable String accountingReference,
    @Nullable String paymentTerms,
    List<Note> notes,
    @Nullable Party buyer,
    @Nullable Party seller,
    @Nullable Delivery delivery,
    @Nullable Period deliveryPeriod,
    List<PricedLine> lines,
    List<Adjustment> allowances,
    List<Adjustment> charges,
    @Nullable BigDecimal lineTotal,
    @Nullable BigDecimal allowanceTotal,
    @Nullable BigDecimal chargeTotal,
    @Nullable BigDecimal netTotal,
    @Nullable BigDecimal taxTotal,
    @Nullable BigDecimal total,
    @Nullable BigDecimal prepaid,
    @Nullable BigDecimal rounding,
    @Nullable BigDecimal payable)
    implements TradeDocument {

  @Override
  public Kind kind() {
    return Kind.ORDER;
  }

  @Override
  public String orderNumber() {
    return number;
  }
}
