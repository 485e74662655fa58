package org.baseline.documents.model;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the seller has sent. If that is for several orders, only the lines name them. */
public record DespatchAdvice(
    String number,
    LocalDate issueDate,
    @Nullable String orderNumber,
    @Nullable LocalDate despatchDate,
    @Nullable String trackingNumber,
    List<Note> notes,
    @Nullable Party buyer,
    @Nullable Party seller,
    @Nullable Delivery delivery,
    List<GoodsLine> lines)
    implements TradeDocument {

  @Override
  public Kind kind() {
    return Kind.DESPATCH_ADVICE;
  }
}
