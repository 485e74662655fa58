package org.baseline.documents.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The seller's answer to an order. */
public record OrderResponse(
    String number,
    LocalDate issueDate,
    String orderNumber,
    @Nullable Answer answer,
    @Nullable String salesOrderNumber,
    @Nullable String currency,
    List<Note> notes,
    @Nullable Party buyer,
    @Nullable Party seller,
    List<Line> lines)
    implements TradeDocument {

  /** To the whole order, or to one line. */
  public enum Answer {
    /** It has arrived, and nothing is promised yet. */
    ACKNOWLEDGED,
    ACCEPTED,
    CHANGED,
    REJECTED
  }

  /** What the seller will supply for a line of the order. */
  public record Line(
      String id,
      @Nullable Answer answer,
      @Nullable Item item,
      @Nullable BigDecimal quantity,
      @Nullable String unit,
      @Nullable BigDecimal price,
      @Nullable BigDecimal priceQuantity,
      @Nullable String orderLine,
      @Nullable LocalDate deliveryDate,
      @Nullable String note) {}

  @Override
  public Kind kind() {
    return Kind.ORDER_RESPONSE;
  }
}
