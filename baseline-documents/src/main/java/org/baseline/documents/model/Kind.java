package org.baseline.documents.model;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The documents of a purchase, in the order in which they come. */
public enum Kind {
  ORDER(Order.class),
  ORDER_RESPONSE(OrderResponse.class),
  DESPATCH_ADVICE(DespatchAdvice.class),
  RECEIPT(Receipt.class),
  INVOICE(Invoice.class),
  CREDIT_NOTE(Invoice.class);

  private final Class<? extends TradeDocument> model;

  Kind(Class<? extends TradeDocument> model) {
    this.model = model;
  }

  public static Optional<Kind> withId(String id) {
    return Stream.of(values()).filter(kind -> kind.id().equalsIgnoreCase(id)).findFirst();
  }

  /** As JSON and a workflow's steps have it, such as {@code credit_note}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String label() {
    return id().replace('_', ' ');
  }

  public boolean isIssuedByBuyer() {
    return this == ORDER || this == RECEIPT;
  }

  public boolean isBill() {
    return model == Invoice.class;
  }

  Class<? extends TradeDocument> model() {
    return model;
  }
}
