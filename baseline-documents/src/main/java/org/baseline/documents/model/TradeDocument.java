package org.baseline.documents.model;

import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What every document has. A list is never null, and an amount is exact. */
public sealed interface TradeDocument
    permits Order, OrderResponse, DespatchAdvice, Receipt, Invoice {
  Kind kind();

  String number();

  LocalDate issueDate();

  /** The buyer's number for the order that this belongs to. */
  @Nullable String orderNumber();

  @Nullable Party buyer();

  @Nullable Party seller();

  default Optional<Party> issuer() {
    return Optional.ofNullable(kind().isIssuedByBuyer() ? buyer() : seller());
  }

  default Optional<Party> recipient() {
    return Optional.ofNullable(kind().isIssuedByBuyer() ? seller() : buyer());
  }

  default String title() {
    return kind().label() + " " + number();
  }
}
