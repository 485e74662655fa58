package org.baseline.data.mapping;

import java.math.BigDecimal;
import java.util.List;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Cell;
import org.baseline.data.value.Decimals;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;

/** The exact total of a list. Nulls add nothing, but an attribute that no item has is a mistake. */
record Sum() implements Transformation {
  @Override
  public boolean takesList() {
    return true;
  }

  @Override
  public JsonNode apply(List<JsonNode> values, Budget budget) {
    if (!values.isEmpty() && values.stream().allMatch(JsonNode::isMissingNode)) {
      throw new BadValue("there is no such attribute to add up");
    }
    BigDecimal total = BigDecimal.ZERO;
    for (JsonNode value : values) {
      for (JsonNode item : value.isArray() ? value : List.of(value)) {
        budget.spend(5);
        if (!Scalars.isBlank(item)) {
          total = Decimals.bounded(total.add(number(item)));
        }
      }
    }
    return Decimals.node(total);
  }

  private static BigDecimal number(JsonNode item) {
    if (item.isNumber()) {
      return Decimals.of(item);
    }
    String text = Scalars.text(item);
    return Cell.numberIn(item).orElseThrow(() -> BadValue.of(text, "is not a number"));
  }
}
