package org.baseline.zk.step;

import static org.baseline.zk.record.Examples.decimal;
import static org.baseline.zk.record.Examples.field;
import static org.baseline.zk.record.Examples.list;
import static org.baseline.zk.record.Examples.model;

import java.util.List;
import org.baseline.zk.record.Model;

/** The workflows that the tests play. */
final class Workflows {
  static final StepSpec ORDER =
      once(
          "Order",
          model(
              field("number", "string"),
              field("total", "decimal"),
              field("required_by", "date"),
              list(
                  "lines",
                  25,
                  field("quantity", "integer"),
                  field("unit_price", "decimal"),
                  field("discount", "decimal"))),
          "total == lines.map(l, l.quantity * l.unit_price * (1 - l.discount)).sum()",
          "lines.all(l, l.discount <= 0.20)");

  static final StepSpec RECEIPT =
      once(
          "Goods receipt",
          model(field("quantity", "integer"), field("received_on", "date")),
          "received_on <= steps.order.required_by + duration('72h')");

  static final StepSpec INVOICE =
      once(
          "Invoice",
          model(field("quantity", "integer"), decimal("amount", 2)),
          "quantity <= steps.goods_receipt.quantity",
          "amount <= steps.order.total");

  static final List<StepSpec> PROCURE_TO_PAY = List.of(ORDER, RECEIPT, INVOICE);

  static final List<StepSpec> VOLUME_DISCOUNT =
      List.of(
          once("MSA", model(decimal("base_price", 2), decimal("tier_price", 2))),
          repeated(
              "Order",
              model(
                  field("quantity", "integer"),
                  field("volume", "integer"),
                  decimal("unit_price", 2)),
              "volume == previous.volume + quantity",
              "unit_price == (previous.volume >= 100 ? steps.msa.tier_price : steps.msa.base_price)"),
          once("Close", model(field("volume", "integer")), "volume == steps.order.volume"));

  private Workflows() {}

  static StepSpec once(String name, Model model, String... rules) {
    return new StepSpec(name, model, List.of(rules), List.of(), false);
  }

  static StepSpec repeated(String name, Model model, String... rules) {
    return new StepSpec(name, model, List.of(rules), List.of(), true);
  }
}
