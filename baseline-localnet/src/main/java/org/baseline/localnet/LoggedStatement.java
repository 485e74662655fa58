package org.baseline.localnet;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * A statement in PostgreSQL's log.
 *
 * @param transaction its virtual id, which a transaction has even if it writes nothing
 */
public record LoggedStatement(
    String database, String session, String transaction, String text, String parameters) {
  static final String PREFIX = "%m [%c %v %d] ";

  /** The server indents each further line of a statement with a tab. */
  private static final Pattern ENTRY =
      Pattern.compile(
          "\\[(\\S+) (\\S+) (\\S+)] LOG: +(?:statement|execute \\S+): (.*+(?:\\n\\t.*+)*+)"
              + "(?:\\n.*?] DETAIL: +(.*+))?");

  static List<LoggedStatement> allIn(String log) {
    return ENTRY
        .matcher(log)
        .results()
        .map(
            entry ->
                new LoggedStatement(
                    entry.group(3),
                    entry.group(1),
                    entry.group(2),
                    entry.group(4),
                    Objects.toString(entry.group(5), "")))
        .toList();
  }

  /** Whether it only begins or ends a transaction. */
  public boolean isBoundary() {
    return text.matches("BEGIN.*|COMMIT|ROLLBACK");
  }
}
