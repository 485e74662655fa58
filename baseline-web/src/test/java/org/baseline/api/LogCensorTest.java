package org.baseline.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LogCensorTest {
  private static final String SECRET = "https://rpc.example/v3/0123456789abcdef";

  private final LogCensor censor = new LogCensor(List.of(SECRET));

  @Test
  void secretIsTakenOutOfMessagesAndCauses() {
    String logged =
        logged(
            "cannot reach " + SECRET,
            new IllegalStateException(new IOException(SECRET + " is down")));

    assertThat(logged)
        .doesNotContain("0123456789abcdef")
        .contains("cannot reach [withheld]", "Caused by: java.io.IOException: [withheld] is down");
  }

  @Test
  void failureThatQuotesARecordKeepsOnlyItsClassAndStack() {
    Throwable parsing = catchThrowable(() -> Json.read("\"ACME-4711\"", Integer.class));
    assertThat(parsing).hasMessageContaining("ACME-4711");

    assertThat(logged("failed", new IllegalStateException(parsing)))
        .doesNotContain("ACME-4711")
        .contains(parsing.getClass().getName(), "failureThatQuotesARecord");
    assertThat(logged("refused", Refusal.invalid("total", "total is 4711.00")))
        .doesNotContain("4711.00");
    assertThat(logged("failed", new SQLException("bad uuid ACME", "22P02"))).doesNotContain("ACME");
    assertThat(logged("failed", new SQLException("disk full", "53100"))).contains("disk full");
  }

  @Test
  void messageStaysOnOneLineUnderItsRequestsId() {
    try (var _ = RequestTrace.begin("proxy-id-1", "/")) {
      assertThat(logged("a\nSEVERE: b", null)).contains("request=proxy-id-1 a SEVERE: b");
    }
    assertThat(logged("later", null)).doesNotContain("request=");
  }

  private String logged(String message, @Nullable Throwable failure) {
    var record = new LogRecord(Level.WARNING, message);
    record.setThrown(failure);
    censor.publish(record);
    return new SimpleFormatter().format(record);
  }
}
