package org.baseline.zk.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.zk.process.Steps.lines;
import static org.baseline.zk.process.Steps.number;
import static org.baseline.zk.process.Steps.optional;
import static org.baseline.zk.process.Steps.process;
import static org.baseline.zk.process.Steps.step;
import static org.baseline.zk.process.Steps.text;

import java.util.List;
import java.util.function.UnaryOperator;
import org.baseline.zk.record.Examples;
import org.baseline.zk.record.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is refused before a workflow can run, and in which words. */
class FlawsTest {
  private static final List<LedgerEntry> LEDGER =
      List.of(
          new LedgerEntry(number("open", 2, null, null), 1000),
          new LedgerEntry(Field.of("due", "date"), null));

  @Test
  void aSoundWorkflowHasNone() {
    assertThat(ProcessCircuits.flawsIn(Purchase.withRoomFor(10))).isEmpty();
  }

  @Test
  void aStepThatCannotBeReached() {
    assertThat(
            flawsIn(
                step("order", "buyer"), step("ping", "buyer").after("pong"), step("pong", "buyer")))
        .containsExactly(
            "1 after: step ping cannot be reached from start",
            "2 after: step pong cannot be reached from start");
  }

  @Test
  void anEdgeFromNowhereOrFromAnEnd() {
    assertThat(
            flawsIn(
                step("order", "buyer").ends(Flow.Ending.CANCELLED),
                step("bill", "buyer").after("order", "ordre")))
        .containsExactly(
            "1 after: step bill is after ordre, which is no step",
            "1 after: step bill would follow order, which ends the instance");
  }

  @Test
  void rolesThatAreMissingUnknownOrShutOut() {
    assertThat(
            flawsIn(step("order"), step("bill", "bank"), step("pay", "buyer").seenBy("supplier")))
        .containsExactly(
            "0 by: step order needs by: the role that may propose it",
            "1 by: step bill names bank, which is no role; the roles are buyer, supplier",
            "2 participants: step pay is by buyer, who must then be among its participants");
  }

  @Test
  void aDeadlineThatIsNoTimeOrFollowsNothing() {
    assertThat(flawsIn(step("order", "buyer").within("3d"), step("bill", "buyer").within("soon")))
        .containsExactly(
            "0 within: step order follows no step, and so cannot be due after one",
            "1 within: step bill needs a time such as 3d or 1h30m as its within, of at most 100 years");
  }

  @Test
  void keysThatAreMissingOptionalOrOfTwoTypes() {
    assertThat(
            flawsIn(
                process(
                    "number",
                    List.of(),
                    step("order", "buyer").with(optional(text("number"))),
                    step("bill", "buyer").uniqueBy("id").with(number("number", null, null, null)),
                    step("pay", "buyer").with(lines(2, number("amount", 2, null, null))))))
        .containsExactly(
            "0 fields: step order needs a required field number with a single value, since that is the workflow's key",
            "1 key: step bill needs a required field id with a single value, since that is its key",
            "1 fields: step bill gives the workflow's key number another type than an earlier step",
            "2 fields: step pay has a field at fault: lines needs as its key a string or an integer among the fields of a list's items");
  }

  @Test
  void anInstancesKeyIsNotTakenOnItsProposersWordAlone() {
    Field id = number("id", null, null, null);
    Steps order = step("order", "buyer").seenBy("buyer").with(id);

    assertThat(flawsIn(process("id", List.of(), order, step("call", "buyer").with(id))))
        .singleElement()
        .asString()
        .startsWith(
            "1 participants: step call has the workflow's key id, and none but its proposer");
    assertThat(flawsIn(process("id", List.of(), order, step("bill", "supplier").with(id))))
        .isEmpty();
    assertThat(flawsIn(process("id", List.of(), order, step("call", "buyer")))).isEmpty();
  }

  @Test
  void aRecordIsReadOnlyByThoseWhoSeeIt() {
    Steps bid = step("bid", "supplier").seenBy("supplier").with(number("cost", 2, null, null));

    assertThat(flawsIn(bid, step("award", "buyer").check("steps.bid.cost > 0")))
        .containsExactly(
            "1 participants: step award reads the record of bid, which its participant buyer may not see");
    assertThat(flawsIn(bid, step("award", "buyer").rule("has(steps.bid)"))).isEmpty();
  }

  @Test
  void aLedgerEntryIsNeededOnlyByThoseWhoSeeAllThatFeedsIt() {
    Steps bid = step("bid", "supplier").seenBy("supplier").adds("open", "{'A': 1}");
    String flaw =
        "1 participants: step award needs ledger.open, which is fed by the records of bid, which its participant buyer may not see";

    assertThat(flawsIn(bid, step("award", "buyer").rule("ledger.open.sum() > 0")))
        .containsExactly(flaw);
    assertThat(flawsIn(bid, step("award", "buyer").adds("open", "{'B': 1}"))).containsExactly(flaw);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "!has(steps.change) || steps.change.n > 0",
        "has(steps.change) && time(steps.change) < now",
        "has(steps.change) ? steps.change.n > 0 : steps.order.n > 0",
        "has(steps.change.n) && steps.change.n > 0",
        "lines.filter(l, has(steps.change)).all(l, l.n < steps.change.n)"
      })
  void aStepThatMayNotHaveRunIsReadAfterAsking(String rule) {
    assertThat(flawsOfBill(bill -> bill.rule(rule))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      steps.change.n > 0 => steps.change may not have run before this step: ask first
      time(steps.change) < now => steps.change may not have run
      has(steps.change) || steps.change.n > 0 => steps.change may not have run
      (has(steps.change) || n > 0) && steps.change.n > 0 => steps.change may not have run
      has(steps.change) ? true : steps.change.n > 0 => steps.change may not have run
      previous.n > 0 => previous exists only in a step that is repeatable
      has(now) => now is always there
      has(ledger.open) => a ledger entry is always there
      ledger.open.all(k, has(k)) => a ledger entry is always there
      ledger.open > 0 => open is kept by key
      ledger.shut > 0 => ledger has no entry shut; the entries are open, due
      lines[1].n > 0 => the keys of lines are strings
      lines['A'] > 0 => an item is not a value
      n / 2 > 0 => division is not exact: write round(a / b, 2)
      round(n / 0, 2) > 0 => this divides by zero
      round(n, n) > 0 => round takes a number of decimals from 0 to 18
      round(n * n * n / n, 2) > 0 => give its fields a min and a max
      min(n) > 0 => min takes two or more
      sku.startsWith('A') => a circuit cannot look into a string: put this under checks
      lines.all(a, lines.all(b, ledger.open.sum() > 0)) => more than 1000000 operations
      """)
  void aRuleOutsideTheLanguage(String rule, String reason) {
    assertThat(flawsOfBill(bill -> bill.rule(rule)))
        .singleElement()
        .asString()
        .startsWith("2 rules: in step bill, " + rule)
        .contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      open => n => this entry is kept by key
      open => {n: n} => a key in the ledger is a string, and this is a number
      open => {sku: n * 0.001} => the entry has 2 decimals and this may have 3: use round
      open => {sku: sku} => the entry holds a number, and this is a string
      due => now => adds to due, which is no number: use sets
      shut => 1 => changes shut, which the ledger does not have
      """)
  void anAdditionThatDoesNotFitItsEntry(String entry, String value, String reason) {
    assertThat(flawsOfBill(bill -> bill.adds(entry, value)))
        .singleElement()
        .asString()
        .startsWith("2 adds." + entry)
        .contains(reason);
  }

  @Test
  void theValuesOfAMapMustNotWrapTogether() {
    String wide = "sku: n * n * n * 20000000000000000";

    assertThat(flawsOfBill(bill -> bill.adds("open", "{" + wide + "}"))).isEmpty();
    assertThat(flawsOfBill(bill -> bill.adds("open", "{" + (wide + ",").repeat(40) + "}")))
        .singleElement()
        .asString()
        .contains("bits and a circuit holds 253");
  }

  @Test
  void aCircuitThatIsTooLarge() {
    ProcessSpec spec =
        process(
            null,
            List.of(),
            step("order", "buyer")
                .with(Examples.list("lines", 5000, number("n", null, null, null)))
                .rule("lines.all(l, l.n > 0)"));

    assertThatThrownBy(() -> ProcessCircuits.compile(spec))
        .isInstanceOf(UnsoundProcess.class)
        .hasMessageContaining("step order needs more than 262140 constraints: lower max_items");
  }

  private static List<String> flawsOfBill(UnaryOperator<Steps> completed) {
    Field n = number("n", null, null, null);
    return flawsIn(
        step("order", "buyer").with(n),
        step("change", "buyer").with(n),
        completed.apply(
            step("bill", "supplier")
                .after("order", "change")
                .with(n, text("sku"), lines(100, text("sku"), n))));
  }

  private static List<String> flawsIn(Steps... steps) {
    return flawsIn(process(null, LEDGER, steps));
  }

  private static List<String> flawsIn(ProcessSpec spec) {
    return ProcessCircuits.flawsIn(spec).stream()
        .map(flaw -> flaw.step() + " " + flaw.part() + ": " + flaw.message())
        .toList();
  }
}
