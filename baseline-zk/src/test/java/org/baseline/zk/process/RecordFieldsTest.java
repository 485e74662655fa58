package org.baseline.zk.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.process.Steps.lines;
import static org.baseline.zk.process.Steps.number;
import static org.baseline.zk.process.Steps.optional;
import static org.baseline.zk.process.Steps.process;
import static org.baseline.zk.process.Steps.step;
import static org.baseline.zk.process.Steps.text;
import static org.baseline.zk.process.Steps.withDefault;
import static org.baseline.zk.record.Examples.json;

import java.util.List;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FileReference;
import org.baseline.zk.record.Violation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Files, defaults, bounds and keys in a record of format 2. */
class RecordFieldsTest {
  private static final String SHA = "ab".repeat(32);
  private static final String FILE =
      "{'name': 'a.pdf', 'media_type': 'application/pdf', 'size': 12, 'sha256': '" + SHA + "'}";

  private static final ProcessCircuits CIRCUITS =
      ProcessCircuits.compile(
          workflowWith(
              optional(Field.of("pdf", "file")),
              withDefault(text("currency"), "'EUR'"),
              optional(
                  lines(
                      3,
                      number("id", null, null, null),
                      withDefault(number("n", null, "1", "9"), "1"),
                      optional(Field.of("photo", "file"))))));

  @Test
  void filesAreListedWithTheirPaths() {
    JsonNode record =
        json("{'pdf': %s, 'lines': [{'id': 1}, {'id': 2, 'photo': %s}]}".formatted(FILE, FILE));

    assertThat(CIRCUITS.violations(0, record)).isEmpty();
    assertThat(CIRCUITS.filesIn(0, record))
        .containsExactly(
            new FileReference("pdf", "a.pdf", "application/pdf", 12, SHA),
            new FileReference("lines[1].photo", "a.pdf", "application/pdf", 12, SHA));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      'size': 12 => 'size': 12, 'bytes': 'AA==' => must be the name, media_type, size and sha256
      'a.pdf' => ' ' => needs a name of 1 to 255 characters
      'application/pdf' => 'a\\nb' => needs a media_type of 1 to 255 characters, on one line
      12 => 52428801 => needs a size in bytes, of at most 50 MiB
      12 => -1 => needs a size
      12 => 1.5 => needs a size
      12 => '12' => needs a size
      abab' => ABAB' => needs a sha256 of 64 hexadecimal digits in lower case
      """)
  void aFileIsExactlyTheDescriptionOfAnUpload(String part, String replacement, String reason) {
    assertThat(violationsOf("{'pdf': " + FILE.replace(part, replacement) + "}"))
        .singleElement()
        .asString()
        .startsWith("pdf " + reason);
  }

  @Test
  void defaultsFillWhatIsLeftOutOrNullAndNothingElse() {
    JsonNode record = json("{'currency': null, 'lines': [{'id': 1}, {'id': 2, 'n': 5}, 7]}");
    JsonNode sent = record.deepCopy();

    assertThat(CIRCUITS.withDefaults(0, record))
        .isEqualTo(json("{'currency': 'EUR', 'lines': [{'id': 1, 'n': 1}, {'id': 2, 'n': 5}, 7]}"));
    assertThat(record).isEqualTo(sent);
  }

  @Test
  void aDefaultMustFitItsField() {
    Field items = lines(3, text("sku"), withDefault(number("n", null, "1", "9"), "0"));

    assertThat(
            ProcessCircuits.flawsIn(
                workflowWith(
                    withDefault(Field.of("pdf", "file"), "'a.pdf'"),
                    withDefault(items, "[{'sku': 'A'}]"))))
        .extracting(flaw -> flaw.message().substring(flaw.message().indexOf("the default")))
        .containsExactly(
            "the default of pdf must be the name, media_type, size and sha256 of an upload, and nothing else",
            "the default of lines must be an empty list, since its items have defaults",
            "the default of lines.n is 0 and must be at least 1");
  }

  @Test
  void boundsHoldThoughNoRuleReadsTheField() {
    assertThat(
            violationsOf("{'lines': [{'id': 1, 'n': 0}, {'id': 2, 'n': 9}, {'id': 3, 'n': 10}]}"))
        .containsExactly(
            "lines[0].n is 0 and must be at least 1", "lines[2].n is 10 and must be at most 9");
  }

  @Test
  void keysAreComparedByValueAndNotBySpelling() {
    assertThat(violationsOf("{'lines': [{'id': 10}, {'id': -10}, {'id': '1e1'}]}"))
        .containsExactly("lines[2].id must be unique, and lines 1 and 3 both have 10");
  }

  private static List<String> violationsOf(String record) {
    return CIRCUITS.violations(0, json(record)).stream().map(Violation::message).toList();
  }

  private static ProcessSpec workflowWith(Field... fields) {
    return process(null, List.of(), step("invoice", "supplier").with(fields));
  }
}
