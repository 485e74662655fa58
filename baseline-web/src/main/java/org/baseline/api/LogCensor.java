package org.baseline.api;

import java.sql.SQLException;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * Edits the node's log records on their way to the server's handlers: it adds the request's id,
 * keeps a message on one line, and takes out secrets and whatever quotes its input. Our own
 * messages hold neither; this is for those of libraries.
 */
final class LogCensor extends Handler {
  private static final Logger NODE = Logger.getLogger("org.baseline");
  private static final String WITHHELD = "[withheld]";
  private static final int DEEPEST_CAUSE = 32;

  /** A shorter one would blot out ordinary words, and so give itself away. */
  private static final int SHORTEST_SECRET = 12;

  /** Stands in for an exception, with its class and stack but not its words. */
  private static final class Censored extends Exception {
    Censored(String text, @Nullable Throwable cause, StackTraceElement[] stack) {
      super(text, cause);
      setStackTrace(stack);
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The text begins with the original's class.
    public String toString() {
      return String.valueOf(getMessage());
    }
  }

  private final List<String> secrets;

  LogCensor(List<String> secrets) {
    this.secrets = secrets.stream().filter(secret -> secret.length() >= SHORTEST_SECRET).toList();
  }

  static List<String> configuredSecrets() {
    return Stream.of(Setting.values())
        .filter(Setting::isSecret)
        .flatMap(setting -> setting.optional().stream())
        .toList();
  }

  /** A logger's own handlers run before its parent's, in every server's logging. */
  void install() {
    NODE.addHandler(this);
  }

  @Override
  public void publish(LogRecord record) {
    List<Throwable> causes =
        Stream.iterate(record.getThrown(), Objects::nonNull, Throwable::getCause)
            .limit(DEEPEST_CAUSE)
            .toList();
    // A wrapper repeats its cause's message, so the words are looked for everywhere.
    List<String> banned =
        Stream.concat(
                causes.stream().filter(LogCensor::quotesInput).map(Throwable::getMessage),
                secrets.stream())
            .filter(text -> text != null && !text.isEmpty())
            .toList();
    String prefix = RequestTrace.current().map(trace -> "request=" + trace.id() + " ").orElse("");
    record.setMessage(prefix + clean(String.valueOf(record.getMessage()), banned));
    Throwable censored = null;
    for (Throwable cause : causes.reversed()) {
      censored = new Censored(clean(cause.toString(), banned), censored, cause.getStackTrace());
    }
    record.setThrown(censored);
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    NODE.removeHandler(this);
  }

  private static boolean quotesInput(Throwable failure) {
    return switch (failure) {
      case Refusal refusal -> refusal.code().isAskersFault();
      case JacksonException _, NumberFormatException _, DateTimeParseException _ -> true;
      // Class 22 is PostgreSQL's "data exception".
      case SQLException e -> String.valueOf(e.getSQLState()).startsWith("22");
      default -> false;
    };
  }

  private static String clean(String text, List<String> banned) {
    String cleaned = text;
    for (String words : banned) {
      cleaned = cleaned.replace(words, WITHHELD);
    }
    return cleaned.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
  }
}
