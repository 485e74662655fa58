package org.baseline.documents.binding;

import tools.jackson.databind.node.ObjectNode;

/** An amount in another currency would be taken for one in the document's. */
public final class Currencies {
  private Currencies() {}

  /** A document that names none has that of its first amount. */
  public static void require(Element amount, String currency, ObjectNode document) {
    if (!currency.isEmpty()) {
      document.putIfAbsent("currency", document.stringNode(currency));
      String own = document.get("currency").stringValue();
      if (!currency.equals(own)) {
        throw amount.fault("this is in " + currency + ", and the document in " + own);
      }
    }
  }
}
