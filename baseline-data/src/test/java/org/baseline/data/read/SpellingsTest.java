package org.baseline.data.read;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that a spreadsheet or a schema spells in a way of its own. */
class SpellingsTest {
  private Reading read;

  @BeforeEach
  void inFolder(@TempDir Path folder) {
    read = new Reading(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "25/03/04 25/03/18 25/04/02, 2025-03-04, 2004-03-25",
    "25/03/04, 2025-03-04, 2004-03-25",
    "25.03.04 25.03.18, 2025-03-04, 2004-03-25"
  })
  void yearOfTwoDigitsThatMayComeFirstIsRefusedUntilTheOrderIsGiven(
      String days, String yearFirst, String dayFirst) {
    String text = column(days);

    assertThatThrownBy(() -> read.rows(text))
        .hasMessageContainingAll("line 2, column x", "ambiguous", yearFirst, "set the date order");
    assertThat(read.with("{'DateOrder': 'YMD'}").brief(text)).startsWith("a," + yearFirst);
    assertThat(read.with("{'DateOrder': 'DMY'}").brief(text)).startsWith("a," + dayFirst);
  }

  @ParameterizedTest
  @CsvSource({
    "13/04/25 28/04/25, 2025-04-13, the year of two digits was taken to come last",
    "31.03.25, 2025-03-31, the year of two digits was taken to come last",
    "1.234, 1.234, was read as a fraction",
    "=\"00123\", 00123, were taken off",
    "\"=\"\"00124\"\"\", 00124, were taken off",
    "4.00638E+12 96385074, 4.00638E+12, (4.00638E+12 on line 2)"
  })
  void valueThatIsReadOneWayOfTwoComesWithANote(String values, String first, String note) {
    assertThat(read.rows(column(values)).at("/0/x").asString()).isEqualTo(first);
    assertThat(read.open("file", column(values)).notes())
        .singleElement()
        .asString()
        .contains("column x", note);
  }

  @ParameterizedTest
  @CsvSource({
    "01/02/03 99/03/04, 2001-02-03",
    "25/03/04 25/03/99, 2004-03-25",
    "2021-03-24Z, 2021-03-24",
    "2022-11-24+01:00, 2022-11-24",
    "2022-11-24-11:00, 2022-11-24",
    "2022-11-24T24:00:00, 2022-11-25T00:00:00",
    "64. .50, 64",
    "1.5E+3 0.25, 1500",
    "40.01.02 10.02.03, 40.01.02",
    "20250331, 20250331"
  })
  void valueThatItsColumnSettlesNeedsNoNote(String values, String first) {
    assertThat(read.rows(column(values)).at("/0/x").asString()).isEqualTo(first);
    assertThat(read.open("file", column(values)).notes()).isEmpty();
  }

  @Test
  void yearFirstDoesNotBindAColumnThatHasItsYearLast() {
    assertThat(read.with("{'DateOrder': 'YMD'}").brief("a,b,c\n25/03/04,13/04/2025,25-03-04"))
        .isEqualTo("2025-03-04,2025-04-13,2025-03-04");
  }

  @Test
  void apostropheGoesOnlyWhereItGuardsSomething() {
    assertThat(read.brief("a,b,c,d,e\nx,'+49 30,'t Hoekje,'007,''=1"))
        .isEqualTo("x,+49 30,'t Hoekje,007,'=1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"#NV", "#WERT!", "#¡REF!", "#ЗНАЧ!", "#CALC!", "#ERROR!", "Err:502"})
  void errorIsKnownInAnyLanguage(String error) {
    assertThatThrownBy(() -> read.rows(column(error)))
        .hasMessageContaining("spreadsheet error " + error);
  }

  private static String column(String values) {
    return Stream.of(values.split(" ")).collect(joining("\na,", "n,x\na,", "\n"));
  }
}
