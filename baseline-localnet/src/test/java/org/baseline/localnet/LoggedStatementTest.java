package org.baseline.localnet;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LoggedStatementTest {
  @Test
  void statementKeepsItsFurtherLinesAndItsParameters() {
    String log =
        """
        2030-01-01 00:00:00.000 UTC [a.1 3/7 buyer] LOG:  execute S_1: select *
        \tfrom entity where id = $1
        2030-01-01 00:00:00.000 UTC [a.1 3/7 buyer] DETAIL:  Parameters: $1 = 'PO-1'
        2030-01-01 00:00:00.001 UTC [a.1 3/7 buyer] LOG:  statement: COMMIT
        """;

    assertThat(LoggedStatement.allIn(log))
        .containsExactly(
            new LoggedStatement(
                "buyer",
                "a.1",
                "3/7",
                "select *\n\tfrom entity where id = $1",
                "Parameters: $1 = 'PO-1'"),
            new LoggedStatement("buyer", "a.1", "3/7", "COMMIT", ""));
  }
}
