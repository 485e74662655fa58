package org.baseline.data.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.data.mapping.Sketch.json;
import static org.baseline.data.mapping.Sketch.through;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckingTest {
  @Test
  void cycleIsRefusedEvenIfItLeadsNowhere() {
    var sketch =
        new Sketch()
            .function("a", "Concatenate", "{}")
            .function("b", "Concatenate", "{}")
            .connect("a.Result", "b.A")
            .connect("b.Result", "a.A");

    assertThatThrownBy(sketch::mapper)
        .hasMessage("Functions[0]: functions feed each other in a cycle: a -> b -> a");
  }

  @Test
  void everyBadConnectionIsNamed() {
    var sketch =
        new Sketch()
            .function("f", "Concatenate", "{}")
            .connect("x", "f.C")
            .connect("f.Sum", "y")
            .connect("g.Result", "z")
            .connect("x", "a")
            .connect("x", "a/b")
            .connect("x//y", "c")
            .connect("x", "f.A")
            .connect("y", "f.A");

    assertThatThrownBy(sketch::mapper)
        .isInstanceOfSatisfying(
            InvalidMapping.class,
            invalid ->
                assertThat(invalid.flaws())
                    .extracting(InvalidMapping.Flaw::field)
                    .containsExactly(
                        "Connections[0].Right.Key",
                        "Connections[1].Left.Key",
                        "Connections[2].Left.Path",
                        "Connections[4].Right.Path",
                        "Connections[5].Left.Path",
                        "Connections[7].Right.Key"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Upper              | {}                                        | Function: there is no function
          Split              | {}                                        | splitRegex is required
          Split              | {splitRegex: ',', limit: 2}               | Settings.limit: this function has no setting
          StringReplace      | {replaceRegex: '(?<=a)b'}                 | no lookaround
          StringReplace      | {replaceRegex: '((a{999}){999}){999}'}    | too large
          StringReplace      | {replaceRegex: 'a{999}(?i){999}(?s){99}'} | too large
          StringReplace      | {replaceRegex: '(?i)[a-\u2000]'}          | cannot ignore case
          DateTimeConversion | {format: 'YYYY-mm-DD'}                    | needs a year, a month
          DateTimeConversion | {format: 'YYYY-MM-DD hh:mm'}              | hh with A
          DateTimeConversion | {format: 'YYYY-QQ'}                       | no part of a date format
          DateTimeConversion | {timezoneCode: 'BST'}                     | is no time zone
          Calc               | {Formula: '$A +* 2'}                      | Formula: syntax error at line 1, column
          Calc               | {Formula: '$A + $C'}                      | $C is none of the inputs [$A, $B] at line 1, column 6
          Lookup             | {ValueMapping: 'units'}                   | needs the value mappings of a node
          """)
  void badSettingsAreRefusedWithTheirField(String function, String settings, String message) {
    assertThatThrownBy(through(function, settings)::mapper)
        .isInstanceOf(InvalidMapping.class)
        .hasMessageContainingAll("Functions[0].", message);
  }

  @Test
  void calcMayHaveItsFormulaOutsideItsSettings() {
    DataMapping mapping =
        DataMapping.read(
            json(
                """
                {Functions: [{ID: 'f', Function: 'Calc', Inputs: ['N'], Formula: '$N * 2'}],
                 Connections: [
                   {Left: {Key: 'out', Panel: 'left', Path: 'n'}, Right: {Key: 'N', Panel: 'function', Path: 'f'}},
                   {Left: {Key: 'Result', Panel: 'function', Path: 'f'}, Right: {Key: 'in', Panel: 'right', Path: 'm'}}]}\
                """));

    assertThat(
            Sketch.recordOf(
                CompiledMapping.compile(mapping).bind(CodeLookup.NONE).apply(json("{n: 21}"))))
        .isEqualTo(json("{m: 42}"));
  }

  @Test
  void fileOfAnotherShapeIsRefusedWithThePlace() {
    assertThatThrownBy(() -> DataMapping.read(json("{Connections: [{Left: []}]}")))
        .hasMessageStartingWith("Connections[0].Left: ");
  }
}
