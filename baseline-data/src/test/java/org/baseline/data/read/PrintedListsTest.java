package org.baseline.data.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.data.read.Reading.json;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Lists that were laid out for a reader, and headers of several lines. */
class PrintedListsTest {
  private Reading read;

  @BeforeEach
  void inFolder(@TempDir Path folder) {
    read = new Reading(folder);
  }

  static Stream<String> lists() {
    return Stream.of(
        """
        31.03.2025     Open orders          1
        -------------------------------
        | |Order|Customer  |    Amount|
        |-----------------------------|
        | |PO-1 |Mill & Son| 1.200,50 |
        -------------------------------
        \f31.03.2025     Open orders          2
        -------------------------------
        | |Order|Customer  |    Amount|
        |-----------------------------|
        | |PO-2 |          |   300,00-|
        |*|     |          |   900,50 |
        -------------------------------
        """,
        """
         Order |  Customer  | Amount
        -------+------------+---------
         PO-1  | Mill & Son | 1200.50
         PO-2  |            | -300.00
        (2 rows)
        """,
        """
        +-------+------------+---------+
        | Order | Customer   | Amount  |
        +-------+------------+---------+
        | PO-1  | Mill & Son | 1200.50 |
        | PO-2  |            | -300.00 |
        +-------+------------+---------+
        2 rows in set (0.00 sec)
        """,
        """

        Order Customer        Amount
        ----- ---------- -----------
        PO-1  Mill & Son    1,200.50
        PO-2                 -300.00

        2 rows selected.
        """,
        """
        ACME LTD        OPEN ORDERS       Page 1

        Order    Customer          Amount
        =================================
        PO-1     Mill & Son      1,200.50
        \fACME LTD        OPEN ORDERS       Page 2

        Order    Customer          Amount
        =================================
        PO-2                      (300.00)
        ---------------------------------
        Total                      900.50
        *** End of report ***
        """);
  }

  @ParameterizedTest
  @MethodSource("lists")
  void printedListReadsLikeItsTable(String text) {
    assertThat(read.rows(text))
        .isEqualTo(
            json(
                """
                [{'Order': 'PO-1', 'Customer': 'Mill & Son', 'Amount': '1200.50'},
                 {'Order': 'PO-2', 'Customer': '', 'Amount': '-300.00'}]\
                """));
  }

  @Test
  void rowThatRunsAcrossAGapIsRefusedAndNotCut() {
    String text = "Order Amount\n----- ------\nPO-1    1.50\nPO-1002 2.00\nPO-3    4.00\n";

    assertThatThrownBy(() -> read.rows(text)).hasMessageContaining("line 4: the row has only 1");
  }

  @Test
  void spacesInDelimitedTextMakeNoColumns() {
    assertThat(read.brief("Full  name\nAnn Lee\nBo  Chan\n")).isEqualTo("Ann Lee | Bo  Chan");
    assertThat(read.brief("Open   orders\nid,name\n1,a      b\n2,c      d\n"))
        .isEqualTo("1,a      b | 2,c      d");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,Amount,\\n,Net,Gross\\nA,1,2                   | id, Net, Gross",
        ",Amount,\\nid,Net,Gross\\nA,1,2                   | id, Net, Gross",
        "id,Q1,,Q2,\\n,Net,Gross,Net,Gross\\nA,1,2,3,4     | id, Q1 Net, Q1 Gross, Q2 Net, Q2 Gross",
        "Buyer,,Seller,\\nid,name,id,name\\n1,Ann,2,Bo     | Buyer id, Buyer name, Seller id, Seller name",
        "id,,name\\nA,x,Wax                                | id, B, name"
      })
  void headerOfTwoLinesNamesEachColumn(String text, String names) {
    DataFile file = read.open("file", text.translateEscapes());

    assertThat(file.columns()).extracting(Column::name).containsExactly(names.split(", "));
    assertThat(file.rowCount()).isEqualTo(1);
  }
}
