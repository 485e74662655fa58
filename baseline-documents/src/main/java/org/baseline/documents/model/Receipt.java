package org.baseline.documents.model;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has arrived at the buyer's. */
public record Receipt(
    String number,
    LocalDate issueDate,
    @Nullable String orderNumber,
    @Nullable String despatchNumber,
    List<Note> notes,
    @Nullable Party buyer,
    @Nullable Party seller,
    @Nullable Delivery delivery,
    List<GoodsLine> lines)
    implements TradeDocument {

  @Override
  public Kind kind() {
    return Kind.RECEIPT;
  }
}
