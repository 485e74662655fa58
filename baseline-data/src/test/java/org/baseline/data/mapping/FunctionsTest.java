package org.baseline.data.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.data.mapping.Sketch.json;
import static org.baseline.data.mapping.Sketch.through;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FunctionsTest {
  @Test
  void functionsChainInAnyOrderOfWriting() {
    var sketch =
        new Sketch()
            .function("join", "Concatenate", "{Delimiter: ', '}")
            .function("cut", "Concatenate", "{splitRegex: ' +', Outputs: ['0', '1']}")
            .function("clean", "StringReplace", "{replaceRegex: '_', replaceWith: ' '}")
            .connect("join.Result", "name")
            .connect("cut.1", "join.A")
            .connect("cut.0", "join.B")
            .connect("cut.2", "rest")
            .connect("clean.Output", "cut.Input")
            .connect("raw", "clean.Input");

    assertThat(sketch.map("{raw: 'Hello__World'}"))
        .isEqualTo(json("{name: 'World, Hello', rest: ''}"));
  }

  @Test
  void concatenateLeavesNullsOut() {
    var sketch =
        new Sketch()
            .function("f", "Concatenate", "{}")
            .connect("a", "f.A")
            .connect("b", "f.B")
            .connect("f.Result", "out");

    assertThat(sketch.map("{a: 0.10, b: true}")).isEqualTo(json("{out: '0.10 true'}"));
    assertThat(sketch.map("{a: null, b: 'x'}")).isEqualTo(json("{out: 'x'}"));
  }

  @Test
  void splitAtOneCharacterTakesItLiterally() {
    assertThat(through("Split", "{splitRegex: '|'}").map("{in: 'a||b|'}"))
        .isEqualTo(json("{out: ['a', '', 'b', '']}"));
  }

  @Test
  void replacementMayUseGroupsAndALoneDollar() {
    assertThat(
            through("StringReplace", "{replaceRegex: '([0-9]+) USD', replaceWith: '$ $1'}")
                .map("{in: '5 USD, 7 USD'}"))
        .isEqualTo(json("{out: '$ 5, $ 7'}"));
  }

  @Test
  void patternThatBacktracksElsewhereEndsHere() {
    String text = "a".repeat(5000) + "!";

    assertThat(
            through("StringReplace", "{replaceRegex: '(a+)+$'}")
                .map("{in: '" + text + "'}")
                .get("out")
                .stringValue())
        .isEqualTo(text);
  }

  @Test
  void chainOfDoublingsRunsOutOfMemoryAllowance() {
    var sketch = new Sketch().connect("f60.Result", "out");
    for (int i = 0; i <= 60; i++) {
      String previous = i == 0 ? "in" : "f" + (i - 1) + ".Result";
      sketch
          .function("f" + i, "Concatenate", "{}")
          .connect(previous, "f" + i + ".A")
          .connect(previous, "f" + i + ".B");
    }

    assertThat(sketch.errors("{in: 'x'}"))
        .containsExactly("in: the memory limit of 32 MiB for one row is used up");
  }

  @Test
  void textThatNoDatabaseCouldHoldIsRefused() {
    var sketch =
        new Sketch()
            .function("f", "Calc", "{Formula: '$A.slice(0, 2)'}")
            .connect("in", "f.A")
            .connect("f.Result", "out");

    assertThat(sketch.map("{in: '😀b'}")).isEqualTo(json("{out: '😀'}"));
    assertThat(sketch.errors("{in: 'a😀'}"))
        .containsExactly("in: the text holds a NUL or half of a character");
    assertThat(through("NumberConversion", "{}").errors("{in: '1\\u0000😀'}"))
        .containsExactly("in: \"1?😀\" is not a number");
  }

  @Test
  void batchOfEndlessRowsStopsEarly() {
    RowMapper mapper =
        new Sketch()
            .function("f", "Calc", "{Formula: 'while (true) {}'}")
            .connect("f.Result", "out")
            .mapper();

    List<Outcome> outcomes = mapper.applyAll(Collections.nCopies(1000, json("{}")));

    assertThat(Sketch.errorsOf(outcomes.getFirst()))
        .singleElement()
        .asString()
        .contains("time limit");
    assertThat(Sketch.errorsOf(outcomes.get(10)))
        .containsExactly("the rows before this one used up the limits of the request");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024/12/30 08:15:00       | YYYY/MM/dd HH:mm:ss  | +13              | 2024-12-29T19:15:00Z
          2025-03-30 02:30          | YYYY-MM-DD HH:mm     | Europe/Berlin    | 2025-03-30T01:30:00Z
          2025-10-26 02:30          | YYYY-MM-DD HH:mm     | europe/berlin    | 2025-10-26T00:30:00Z
          3/4/25 1:05 pm            | MM/DD/YY hh:mm A     | -5               | 2025-03-04T18:05:00Z
          20250304                  | yyyyMMdd             | +5:30            | 2025-03-03T18:30:00Z
          04-MAR-2025               | DD-MMM-YYYY          | PST              | 2025-03-04T08:00:00Z
          2025-03-04T10:00:00+0200  | YYYY-MM-DDTHH:mm:ssZ | America/New_York | 2025-03-04T08:00:00Z
          1996-07-04 00:00:00.000   | ''                   | UTC              | 1996-07-04T00:00:00Z
          2025-03-04T10:00:00+05:30 | ''                   | UTC              | 2025-03-04T04:30:00Z
          """)
  void datesConvertToUtc(String text, String format, String zone, String expected) {
    assertThat(
            through(
                    "DateTimeConversion",
                    "{format: '%s', timezoneCode: '%s'}".formatted(format, zone))
                .map("{in: '" + text + "'}"))
        .isEqualTo(json("{out: '" + expected + "'}"));
  }

  @Test
  void thirtiethOfFebruaryGivesTheDefaultAndNeverAnotherDay() {
    String row = "{in: '2025/02/30'}";

    assertThat(
            through("DateTimeConversion", "{format: 'YYYY/MM/dd', defaultValue: 'none'}").map(row))
        .isEqualTo(json("{out: 'none'}"));
    assertThat(
            through("DateTimeConversion", "{format: 'YYYY/MM/dd', defaultToOriginal: true}")
                .map(row))
        .isEqualTo(json("{out: '2025/02/30'}"));
    assertThat(through("DateTimeConversion", "{format: 'YYYY/MM/dd'}").errors(row))
        .containsExactly("in: \"2025/02/30\" is no date in the format YYYY/MM/dd");
  }

  @Test
  void dateIsCleanedFirstAndKeepsItsDayInItsZone() {
    var sketch =
        through(
            "DateTimeConversion",
            "{format: 'D MMMM YYYY', replaceRegex: 'th', timezoneCode: '+13', outputFormat: 'YYYY-MM-DD'}");

    assertThat(sketch.map("{in: '4th March 2025'}")).isEqualTo(json("{out: '2025-03-04'}"));
    assertThat(sketch.map("{in: 'NULL'}")).isEqualTo(json("{out: null}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,0125           | 0.0125
          1.234,50         | 1234.50
          1,234.50         | 1234.50
          1 234 567        | 1234567
          12,34,567.5      | 1234567.5
          (12.50)          | -12.50
          12,5-            | -12.5
          1.5E+3           | 1500
          9007199254740993 | 9007199254740993
          """)
  void numbersAreReadAsPeopleWriteThem(String text, String expected) {
    assertThat(through("NumberConversion", "{}").map("{in: '" + text + "'}"))
        .hasToString("{\"out\":" + expected + "}");
  }

  @Test
  void numberThatCouldBeEitherNeedsItsSeparatorNamed() {
    assertThat(through("NumberConversion", "{}").errors("{in: '1,234'}"))
        .containsExactly("in: \"1,234\" could be 1234 or 1.234; set decimalSeparator");
    assertThat(through("NumberConversion", "{decimalSeparator: ','}").map("{in: '1,234'}"))
        .isEqualTo(json("{out: 1.234}"));
    assertThat(through("NumberConversion", "{decimalSeparator: '.'}").errors("{in: '0,0125'}"))
        .singleElement()
        .asString()
        .contains("is not a number");
  }

  @Test
  void lookupReportsAnUnmappedCodeWithItsParameters() {
    var sketch =
        through("Lookup", "{ValueMapping: 'accounts', Inputs: ['subsidiary']}")
            .connect("company", "f.subsidiary");
    RowMapper mapper =
        CompiledMapping.compile(sketch.mapping())
            .bind(
                _ ->
                    (code, parameters) ->
                        Optional.ofNullable(
                            Map.of("NO 4000", "3000")
                                .get(parameters.get("subsidiary") + " " + code)));

    assertThat(Sketch.recordOf(mapper.apply(json("{in: 4000, company: 'NO'}"))))
        .isEqualTo(json("{out: '3000'}"));
    assertThat(Sketch.errorsOf(mapper.apply(json("{in: '4000', company: 'DE'}"))))
        .containsExactly("in: \"4000\" is not mapped in accounts for {subsidiary=DE}");
  }
}
