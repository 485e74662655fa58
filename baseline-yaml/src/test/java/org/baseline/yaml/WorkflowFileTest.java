package org.baseline.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.baseline.localnet.Documents;
import org.baseline.localnet.LocalFailure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class WorkflowFileTest {
  private static final String FILE =
      """
      name: Counting
      version: 1.10
      steps:
        - name: count
          participants: [buyer]
          fields:
            no: integer
            paid: boolean
          rules:
            - no > 0
      """;

  @Test
  void scalarsStayAsTheyWereWritten() {
    WorkflowFile file = WorkflowFile.parse("w.yaml", FILE);

    assertThat(file.version()).isEqualTo("1.10");
    assertThat(file.steps().getFirst().spec().model().field("no")).isPresent();
  }

  @ParameterizedTest
  @CsvSource({"true, true", "True, true", "TRUE, true", "false, false", "False, false"})
  void flagMayHaveCapitals(String word, boolean meant) {
    String text = FILE.replace("participants: [buyer]", "repeatable: " + word);

    assertThat(WorkflowFile.parse("w.yaml", text).steps().getFirst().spec().repeatable())
        .isEqualTo(meant);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          no > 0       | no > 0 && mo > 1         | 10:19: this record has no field mo
          no > 0       | 'no > 0 && mo > 1'       | 10:20: this record has no field mo
          no > 0       | !paid && paid            | 10:16: quote text that starts with !
          no > 0       | ! paid                   | 10:9: quote text that starts with !
          no > 0       | paid ? no > 0 : true     | 10:9: a rule must be text; quote
          no > 0       | previous.no < no         | 10:9: previous exists only
          rules:       | rule:                    | 9:5: rule is not a key here
          integer      | interger                 | 7:11: type must be string or integer
          integer      | list                     | 7:7: no is a list and needs max_items
          integer      | {type: integer, scale: 2} | 7:27: scale is not a key here
          integer      | {type: decimal, scale: x} | 7:34: scale must be a whole number
          paid:        | no:                      | 8:7: no is given twice
          [buyer]      | []                       | 5:19: name a participant
          [buyer]      | buyer                    | 5:19: participants must be a list
          [buyer]      | [buyer                   | 6:11: this is not YAML
          participants: [buyer] | key: id         | 5:10: the step has no field id
          participants: [buyer] | repeatable: yes | 5:17: repeatable must be true or false
          participants: [buyer] | require_finality: false | 5:23: the last step must require
          version: 1.10 | format: 3               | 2:9: format must be 1 or 2
          version: 1.10 | format: 1               | 1:1: version is missing
          """)
  void mistakeIsNamedWithItsLineAndColumn(String right, String wrong, String complaint) {
    assertThatThrownBy(() -> WorkflowFile.parse("w.yaml", FILE.replace(right, wrong)))
        .isInstanceOf(LocalFailure.class)
        .hasMessageStartingWith("w.yaml:" + complaint);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "# nothing", "text", "[1]", "\0", FILE + "---\n" + FILE, "a: *b"})
  void whatIsNoWorkflowIsRefused(String text) {
    assertThatThrownBy(() -> WorkflowFile.parse("w.yaml", text))
        .isInstanceOf(LocalFailure.class)
        .hasMessageStartingWith("w.yaml:");
  }

  @Test
  void everyWrongRuleIsReportedAtOnce() {
    assertThatThrownBy(() -> WorkflowFile.parse("w.yaml", FILE + "      - a\n      - no / 2 > 1"))
        .message()
        .hasLineCount(2)
        .contains("w.yaml:11:", "w.yaml:12:12: division");
  }

  @Test
  void stepThatIsTooLargeForACircuitIsPointedAt() {
    String bulk =
        """
          - name: bulk
            fields:
              lines: {type: list, max_items: 10000, fields: {n: integer}}
            rules:
              - lines.all(l, l.n > 0)
        """;

    assertThatThrownBy(() -> WorkflowFile.parse("w.yaml", FILE + bulk))
        .hasMessageStartingWith("w.yaml:11:11: step bulk needs more than 131068 constraints");
  }

  @Test
  void thirtyStepsAreTheMost() {
    String step = "  - {name: s%d, fields: {}}\n";
    String thirty = IntStream.range(1, 30).mapToObj(step::formatted).reduce(FILE, String::concat);

    assertThat(WorkflowFile.parse("w.yaml", thirty).steps()).hasSize(30);
    assertThatThrownBy(() -> WorkflowFile.parse("w.yaml", thirty + step.formatted(30)))
        .hasMessageStartingWith("w.yaml:40:12: a workflow has at most 30 steps");
  }

  @Test
  void participantIsNeverAGuessBetweenMembers() {
    WorkflowFile file = WorkflowFile.parse("w.yaml", FILE);
    String address = "0x" + "a".repeat(40);
    List<JsonNode> members =
        List.of(member("Buyer", address), member("buyer", "0x02"), member(address, "0x03"));

    assertThatThrownBy(() -> new Cast(members, Map.of()).termsOf(file))
        .hasMessageStartingWith("w.yaml:5:19: more than one member is called buyer");
    assertThat(new Cast(members, Map.of("buyer", address)).termsOf(file).getFirst().participants())
        .containsExactly(address);
  }

  private static JsonNode member(String name, String address) {
    return Documents.JSON.valueToTree(Map.of("name", name, "address", address));
  }
}
