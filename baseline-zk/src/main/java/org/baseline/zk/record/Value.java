package org.baseline.zk.record;

import java.math.BigDecimal;
import java.util.List;
import org.baseline.zk.field.Fr;

/** A value as rules see it. Equal values are equal objects. */
public sealed interface Value {
  /** An exact number. A duration is its seconds, and a date or a time its seconds from 1970. */
  record Amount(BigDecimal amount) implements Value {
    public Amount {
      amount = amount.stripTrailingZeros();
    }
  }

  record Text(String text) implements Value {
    /** Stands for the text in a circuit. The empty text is zero, like all that is blank. */
    public Fr element() {
      return text.isEmpty() ? Fr.ZERO : CanonicalJson.digest(text);
    }
  }

  record Flag(boolean flag) implements Value {}

  record Items(List<Row> rows) implements Value {}
}
