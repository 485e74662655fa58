package org.baseline.zk.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.process.Steps.lines;
import static org.baseline.zk.process.Steps.number;
import static org.baseline.zk.process.Steps.optional;
import static org.baseline.zk.process.Steps.process;
import static org.baseline.zk.process.Steps.step;
import static org.baseline.zk.process.Steps.text;
import static org.baseline.zk.record.Examples.json;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.RecordCheck;
import org.baseline.zk.record.Row;
import org.baseline.zk.rules.Breach;
import org.baseline.zk.rules.ProcessScope;
import org.baseline.zk.rules.Records;
import org.baseline.zk.rules.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A refusal gives the field's path, the line from 1, its key, and the values on both sides. */
class BreachWordingTest {
  private static final String ORDER =
      """
      {'total': 10, 'rate': 0, 'lines': [
        {'sku': 'A', 'quantity': 1, 'price': 2.5}, {'sku': 'B', 'quantity': 3, 'price': 0.125}]}""";

  @Test
  void aComputedSideIsGivenWithItsValue() {
    assertThat(
            breachOf(
                order().rule("total == round(lines['B'].price * 3, 2)", "Is the total right?")))
        .extracting(Breach::message, Breach::field, Breach::line)
        .containsExactly(
            "Is the total right? Here: total = 10, lines[\"B\"].price = 0.125, round(lines[\"B\"].price * 3, 2) = 0.38",
            "total",
            null);
  }

  @Test
  void aLineIsNamedByItsNumberAndKey() {
    assertThat(breachOf(order().rule("lines.all(l, l.quantity < 3)")))
        .isEqualTo(
            new Breach(
                "lines.all(l, l.quantity < 3)",
                "lines.all(l, l.quantity < 3) does not hold. In line 2 of lines (sku \"B\"): lines[\"B\"].quantity = 3",
                "lines[1].quantity",
                2,
                "B"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      total > 0 && rate > 0 => rate
      lines.all(l, l.quantity > 0) && rate > 0 => rate
      lines.all(l, l.quantity > 0 && l.price > 1) => lines[1].price
      lines.all(l, l.price > 1 && l.quantity < 3) => lines[1].price
      lines.all(l, l.price < 1 ? l.quantity > 5 : true) => lines[1].price
      !lines.exists(l, l.quantity == 1) => lines[0].quantity
      """)
  void thePathIsThatOfThePartWhichFails(String rule, String path) {
    assertThat(breachOf(order().rule(rule)).field()).isEqualTo(path);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      lines['C'].price >= 0 => No. Here: lines has no line with the sku "C"
      round(total / rate, 2) >= 0 => No. Here: it divides by zero
      has(discount) => No. Here: has(discount) = false
      has(discount) || discount > 0 => No. Here: discount is not given
      lines.filter(l, l.price > 9).map(l, l.price).max() >= 0 => No. Here: there is no line of lines to take a min or max of
      total == lines.map(l, l.quantity).sum() => No. Here: total = 10, the sum over lines = 4
      now < timestamp('2026-01-01T00:00:00Z') => No. Here: now = 2026-03-02T09:00:00Z
      """)
  void theAuthorsWordsComeFirstAndThenTheCause(String rule, String message) {
    assertThat(breachOf(order().rule(rule, "No")).message()).isEqualTo(message);
  }

  @Test
  void aLedgerValueOutOfBoundsIsNamedWithItsKey() {
    assertThat(breachOf(order().adds("stock", "lines.map(l, 2 - l.quantity)")))
        .extracting(Breach::message, Breach::key)
        .containsExactly("After this step, ledger.stock[\"B\"] is -1 and must be at least 0", "B");
  }

  @Test
  void aFullLedgerSaysHowManyKeysItHolds() {
    assertThat(breachOf(order().adds("stock", "{'A': 1, 'B': 1, 'C': 1}")).message())
        .isEqualTo("ledger.stock would have 3 keys, and its max_items is 2");
  }

  /** With each key evaluated once more for its label, this would take 2^24 lookups. */
  @Test
  void aKeyWithinAKeyIsEvaluatedOnce() {
    String key = "'A'";
    for (int i = 0; i < 24; i++) {
      key = "steps.order.lines[true ? " + key + " : ''].sku";
    }
    ProcessSpec spec = process(null, List.of(), order(), step("audit", "buyer"));
    var scope = new ProcessScope(spec.records(), List.of(), List.of(), 1, Set.of(0), Set.of(0));
    Model model = spec.steps().getFirst().model();
    Row order =
        new RecordCheck(
                model, model.only(Set.of(List.of("lines"), List.of("lines", "sku"))), json(ORDER))
            .values();
    var reads = new AtomicInteger();
    var records =
        new Records<>(
            Row.ZEROS,
            _ -> {
              assertThat(reads.incrementAndGet()).isLessThan(100);
              return order;
            });

    assertThat(Rule.proved(key + " == 'A'", scope).breachBy(records, null)).isEmpty();
  }

  private static Steps order() {
    return step("order", "buyer")
        .with(
            number("total", 2, null, null),
            number("rate", 2, null, null),
            optional(number("discount", 2, null, null)))
        .with(
            lines(
                4, text("sku"), number("quantity", null, "0", "9"), number("price", 3, "0", "9")));
  }

  private static Breach breachOf(Steps order) {
    List<Breach> breaches =
        ProcessRun.of(
                process(null, List.of(new LedgerEntry(number("stock", null, "0", null), 2)), order))
            .refused("order", ORDER);
    assertThat(breaches).hasSize(1);
    return breaches.getFirst();
  }
}
