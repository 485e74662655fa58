package org.baseline.zk.process;

import static org.baseline.zk.process.Steps.lines;
import static org.baseline.zk.process.Steps.number;
import static org.baseline.zk.process.Steps.step;
import static org.baseline.zk.process.Steps.text;

import java.util.List;
import org.baseline.zk.record.Field;

/** An order with part deliveries, part invoices, credit notes and payments. */
final class Purchase {
  private static final String[] TRADING = {"receipt", "invoice", "credit_note", "payment"};
  private static final Field NUMBER = text("order_number");
  private static final Field QUANTITY = number("quantity", null, "1", "1000000");

  private Purchase() {}

  static ProcessSpec withRoomFor(int items) {
    return Steps.process(
        "order_number",
        List.of(
            new LedgerEntry(number("received", null, null, null), items),
            new LedgerEntry(number("billed", null, null, null), items),
            new LedgerEntry(number("open", 2, null, null), items),
            new LedgerEntry(Field.of("invoiced_at", "datetime"), items)),
        step("order", "buyer")
            .after("start", "order", "confirmation")
            .with(NUMBER, text("currency"), number("total", 2, null, null))
            .with(
                lines(
                    items,
                    text("sku"),
                    QUANTITY,
                    number("price", 4, "0", "1000000"),
                    number("vat_rate", 3, "0", "1")))
            .rule(
                "total == lines.map(l, round(l.quantity * l.price, 2)).sum()",
                "The total must be the sum of the lines.")
            .check("currency.matches(\"^[A-Z]{3}$\")"),
        step("confirmation", "supplier").within("3d").with(NUMBER),
        step("cancellation", "buyer")
            .after("order")
            .ends(Flow.Ending.CANCELLED)
            .with(NUMBER)
            .rule(
                "now > time(steps.order) + duration(\"3d\")",
                "The supplier has three days to answer."),
        step("receipt", "buyer")
            .after("confirmation", "receipt", "invoice", "credit_note", "payment")
            .with(NUMBER, lines(items, text("sku"), QUANTITY))
            .adds("received", "lines.map(l, l.quantity)")
            .rule(
                "lines.all(l, ledger.received[l.sku] <= steps.order.lines[l.sku].quantity)",
                "More has arrived than was ordered."),
        invoice(items),
        step("credit_note", "supplier")
            .after(TRADING)
            .with(NUMBER, text("invoice_number"), number("amount", 2, "0.01", null))
            .adds("open", "{invoice_number: -amount}")
            .rule("ledger.open[invoice_number] >= 0"),
        step("payment", "buyer")
            .after(TRADING)
            .with(
                NUMBER,
                text("invoice_number"),
                number("amount", 2, "0.01", null),
                number("discount", 2, "0", null))
            .adds("open", "{invoice_number: -(amount + discount)}")
            .rule("ledger.open[invoice_number] >= 0")
            .rule(
                "discount == 0 || (discount <= round((amount + discount) * 0.02, 2)"
                    + " && now <= ledger.invoiced_at[invoice_number] + duration(\"10d\"))",
                "The discount is 2% within ten days."),
        step("closing", "buyer")
            .after("payment", "credit_note")
            .with(NUMBER)
            .rule("ledger.open.sum() == 0", "An invoice is still open."));
  }

  private static Steps invoice(int items) {
    return step("invoice", "supplier")
        .after(TRADING)
        .uniqueBy("invoice_number")
        .with(NUMBER, text("invoice_number"), number("total", 2, null, null))
        .with(lines(items, text("sku"), QUANTITY, number("net", 2, "0", "1000000000000")))
        .adds("billed", "lines.map(l, l.quantity)")
        .adds("open", "{invoice_number: total}")
        .sets("invoiced_at", "{invoice_number: now}")
        .rule(
            "lines.all(l, ledger.billed[l.sku] <= ledger.received[l.sku])",
            "More is billed than has arrived.")
        .rule(
            "lines.all(l, l.net == round(l.quantity * steps.order.lines[l.sku].price, 2))",
            "The amount is not the quantity at the order's price.")
        .rule(
            "total == lines.map(l, l.net + round(l.net * steps.order.lines[l.sku].vat_rate, 2)).sum()");
  }
}
