package org.baseline.data.value;

import java.math.BigDecimal;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/**
 * Text as it stands in a file, with what its column shows of how to read it. It stays text until a
 * number or a date is asked for, so a part number such as 1.500 is never changed or doubted.
 */
public final class Cell extends StringNode {
  private final transient Notation notation;

  public Cell(String text, Notation notation) {
    super(text);
    this.notation = notation;
  }

  /** A cell is read by its column's notation, and other text as programs write numbers. */
  public static Optional<BigDecimal> numberIn(JsonNode value) {
    String text = Scalars.text(value).strip();
    return value instanceof Cell cell ? cell.notation.number(text) : Decimals.parse(text);
  }

  Notation notation() {
    return notation;
  }
}
