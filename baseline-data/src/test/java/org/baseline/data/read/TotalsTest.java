package org.baseline.data.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines are parted by slashes with spaces around them, and cells by semicolons. */
class TotalsTest {
  private Reading read;

  @BeforeEach
  void inFolder(@TempDir Path folder) {
    read = new Reading(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total",
        "TOTAL:",
        "Gesamtergebnis",
        "Summe",
        "Total général",
        "Totale complessivo",
        "Eindtotaal",
        "Yhteensä",
        "Razem",
        "Celkem",
        "Összesen",
        "Genel Toplam",
        "Итого",
        "合計",
        "합계",
        "المجموع",
        "**",
        "Total March",
        "Jumla",
        ""
      })
  void lineThatAddsUpIsLeftOutWhateverItIsCalled(String label) {
    String text = lines("id;amount / A;100,00 / B;1.250,00 / " + label + ";1.350,00");

    assertThat(read.brief(text)).isEqualTo("A,100.00 | B,1250.00");
    assertThat(read.open("file", text).notes())
        .singleElement()
        .asString()
        .startsWith("line 4 is a total");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "id;n / A;100 / B;250 / Subtotal;350 / C;50 / Total;400 > A,100 | B,250 | C,50",
        "id;n / Total;350 / A;100 / B;250 > A,100 | B,250",
        "id;n / Cash;-100 / Sales;100 / Total;0 > Cash,-100 | Sales,100",
        "id;n / A;0,33 / B;0,33 / C;0,33 / Total;1,00 > A,0.33 | B,0.33 | C,0.33",
        "id;n / A;$100 / B;$250 / Total;$350 > A,$100 | B,$250",
        "id;n;in / A;1,50;EUR / B;2,00;EUR / ;3,50;EUR > A,1.50,EUR | B,2.00,EUR",
        "id;price;n / A;7;1 / B;9;2 / Total;8;3 > A,7,1 | B,9,2",
        "at;id;n / North;A;10 / North Total;;10 / South;B;5 / South;C;7 / South Total;;12 / Grand Total;;22"
            + " > North,A,10 | South,B,5 | South,C,7",
        "at;id;n / N;a;1,10 / N;a;2,20 / ;;3,30 / N;b;4,00 / N;b;1,00 / ;;5,00 / ;;8,30 / S;a;1,00 / S;a;2,00"
            + " / ;;3,00 / ;;3,00 / Gesamt;;11,30 > N,a,1.10 | N,a,2.20 | N,b,4.00 | N,b,1.00 | S,a,1.00 | S,a,2.00",
        "id;n / A;100 / B;250 / Summe;350 /  / Erstellt am 31.03.2025; / Seite 1 von 1; > A,100 | B,250",
        "id;n / A;100 / B;250 / Total;350 / Confidential > A,100 | B,250",
        "id;n / A;1,00 / B;2,50 / ;3,50 / Printed by;Accounts > A,1.00 | B,2.50",
        "id;n / A;100 / B;250 /  / All amounts are net of tax > A,100 | B,250",
        "id;n / A; / B;5 / # checked / (2 rows) > A, | B,5",
        "id;n / A;100 / B;250 / (2 rows affected) > A,100 | B,250"
      })
  void totalsAndFootersAreLeftOutEachWithANote(String file, String rows) {
    String text = lines(file);
    long leftOut =
        text.lines().filter(line -> !line.isBlank()).count() - 1 - rows.split("\\|").length;

    assertThat(read.brief(text)).isEqualTo(rows);
    assertThat(String.join(" ", read.open("file", text).notes()).split("\\d+"))
        .hasSize((int) leftOut + 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id;n / Shell;100 / BP;250 / Total;80",
        "id;n / Total;80 / Shell;100 / BP;250",
        "id;city;n / Shell;Haag;100 / BP;London;250 / Total;Paris;80",
        "id;n / Shell;100 / BP;250 / Total Energies;80",
        "id;n / A;10 / B;20 / C;30 / D;60",
        "id;n / Wax;19,99 / Wick;19,99 / Lamp;39,98",
        "id;n / 1;10 / 2;20 / 3;30",
        "order;sku;n / 1;A-1;1 / 2;A-2;1 / ;A-3;2",
        "id;n / A;1 / B;2 / Mill and Sons;",
        "id;name;n / A;Wax;1 / B;Wick;2 / Subtotal;;3 / C;Lamp;",
        "id;note;n / A;x;1 /  / B;y;2 /  / Mill and Sons;;",
        "id;n / A;1 / B;2 / Subtotal;3 / C; / D;5"
      })
  void rowThatOnlyLooksLikeATotalStays(String file) {
    String text = lines(file);

    assertThat(read.open("file", text).firstRows())
        .allMatch(row -> row.fault() == null)
        .hasSize((int) text.lines().filter(line -> line.matches("(?!Subtotal).+")).count() - 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id;city;n / Shell;Haag;100 / BP;London;250 / Total;;80",
        "id;city;n / Shell;Haag;100 / BP;London;250 / Total;Paris;350",
        "id;n /  / Shell;80 / Total;80"
      })
  void lineThatCannotBeToldIsRefusedUntilAnOptionSettlesIt(String file) {
    String text = lines(file);

    assertThatThrownBy(() -> read.rows(text)).hasMessageContainingAll("line 4", "set the totals");
    assertThat(read.with("{'Totals': 'keep'}").brief(text)).contains("Shell", "Total");
    assertThat(read.with("{'Totals': 'drop'}").brief(text))
        .contains("Shell")
        .doesNotContain("Total");
  }

  @Test
  void totalThatDoesNotAddUpIsLeftOutAsAGuess() {
    String text = lines("id;n / A;100 / B;250 / Grand Total;400");

    assertThat(read.open("file", text).omissions())
        .containsExactly(new Omission(4, "Grand Total", false));
    assertThat(read.with("{'Totals': 'drop'}").open("file", text).omissions()).isEmpty();
  }

  @Test
  void secondTableUnderTheFirstIsPointedOut() {
    assertThat(read.open("file", lines("id;n / A;1 / B;5 /  / Region;Count / North;9")).notes())
        .containsExactly("line 5 may be a heading, or begin another table, but was read as a row");
  }

  @Test
  void everyOneOfManySubtotalsIsCounted() {
    DataFile file = read.open("file", "id;n\n" + "A;1\nB;2\nSubtotal;3\n".repeat(500));
    var lines = new ArrayList<Long>();

    file.read(row -> lines.add(row.line()));

    assertThat(lines).hasSize(1000).startsWith(2L, 3L, 5L);
    assertThat(file.notes())
        .singleElement()
        .asString()
        .startsWith("lines 4, 7, 10")
        .contains("31 and 490 more are totals");
  }

  private static String lines(String file) {
    return file.replace(" / ", "\n");
  }
}
