package org.baseline.workflow.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.baseline.platform.Json;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessDraftTest {
  private final Sketch sketch =
      new Sketch()
          .terms("{'ledger': {'sum': {'type': 'integer'}}}")
          .step("{'name': 'order', 'by': 'buyer'}");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'by': 'carrier'                                 | names carrier, which is no role
      'by': 'buyer', 'participants': ['supplier']     | must then be among its participants
      'after': 'next'                                 | cannot be reached from start
      'within': 'soon'                                | needs a time such as 3d
      'unique': true                                  | is unique, and so needs a key
      'by': 'buyer', 'token': true, 'key': 'quantity' | needs unique: true
      'key': 'number'                                 | needs a required field number
      'adds': {'total': 'quantity'}                   | changes total, which the ledger does not have
      'sets': {'sum': 'amount'}                       | amount
      'rules': ['price > 0']                          | price
      'after': ['order', 'later'], 'rules': ['1 >']   | column
      'after': 'later', 'rules': ['steps.later.x >']  | column
      'rules': ['has(steps.later)']                   | no earlier step is named later
      """)
  void stepThatIsWrongInItselfHasAFlaw(String keys, String complaint) {
    assertThat(sketch.step("{'name': 'next', " + keys + "}").flaws())
        .singleElement()
        .asString()
        .contains(complaint);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'description': 'no role yet'",
        "'token': true, 'key': 'quantity', 'unique': true",
        "'after': 'later', 'rules': ['steps.order.quantity > 0']",
        "'after': ['order', 'later'], 'rules': ['steps.order.quantity > 0']",
        "'after': ['order', 'later'], 'rules': ['!has(steps.later) || steps.later.x > 0']",
        "'after': ['order', 'later'], 'rules': ['previous.quantity < quantity']",
        "'metadata': {'repeatable': true}, 'rules': ['previous.quantity < quantity']",
        "'by': 'buyer', 'participants': ['buyer'], 'adds': {'sum': 'quantity'}"
      })
  void gapThatALaterChangeMayFillIsNoFlaw(String keys) {
    assertThat(sketch.step("{'name': 'next', " + keys + "}").flaws()).isEmpty();
  }

  @Test
  void stepsMayComeBeforeTheirRolesAndModels() {
    Sketch early =
        new Sketch()
            .terms("{'roles': [], 'key': 'number'}")
            .stepWithNoModel(
                "{'name': 'order', 'by': 'buyer', 'key': 'number', 'rules': ['total > 0']}")
            .step("{'name': 'next', 'rules': ['steps.order.total > 0']}");

    assertThat(early.flaws()).isEmpty();
  }

  @Test
  void stepThatMayNotHaveRunNeedsHasEvenWhileOthersAreAwaited() {
    sketch
        .step("{'name': 'change'}")
        .step(
            "{'name': 'bill', 'after': ['order', 'change', 'later'], 'rules': ['steps.change.quantity > 0']}");

    assertThat(sketch.flaws()).singleElement().asString().contains("steps.change may not have run");
  }

  @Test
  void awaitedStepThatOpensAnotherWayBringsOutTheFlaw() {
    sketch
        .step("{'name': 'change'}")
        .step(
            "{'name': 'bill', 'after': ['change', 'later'], 'rules': ['steps.change.quantity > 0']}");
    assertThat(sketch.flaws()).isEmpty();

    assertThat(sketch.step("{'name': 'later', 'after': 'order'}").flaws())
        .singleElement()
        .asString()
        .contains("steps.change may not have run");
  }

  @Test
  void loopWithNoWayInCannotBeReachedOnceItIsClosed() {
    assertThat(sketch.step("{'name': 'ping', 'after': 'pong'}").flaws()).isEmpty();
    assertThat(sketch.step("{'name': 'pong'}").flaws())
        .contains("step pong cannot be reached from start");
  }

  @Test
  void oneFlawDoesNotHideAWrongRule() {
    assertThat(sketch.step("{'name': 'next', 'by': 'carrier', 'rules': ['price > 0']}").flaws())
        .hasSize(2);
  }

  @Test
  void unfinishedDraftIsMeasuredByTheRulesThatHaveAMeaning() {
    var lines =
        new Field("lines", "list", true, null, 10_000, List.of(Field.of("quantity", "integer")));
    assertThat(sketch.draft().excess()).isEmpty();

    sketch.step(
        "{'name': 'bulk', 'after': ['order', 'later'], 'rules': ['price > 0', 'lines.all(l, l.quantity > 0)']}",
        new Model(List.of(lines)));

    assertThat(sketch.draft().excess().orElseThrow()).startsWith("step bulk needs more than");
  }

  @Test
  void stepWithNoTokenIsWrittenAsNodesThatKnowNoneWriteIt() {
    assertThat(Json.write(StepFlow.EMPTY))
        .isEqualTo("{\"by\":[],\"unique\":false,\"adds\":{},\"sets\":{}}");
  }
}
