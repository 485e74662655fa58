package org.baseline.data.read;

/**
 * A line that was left out, and that might have been a row.
 *
 * @param name what it has in the place of a row's first value; empty if that is empty
 * @param sure false if it was left out on a guess
 */
public record Omission(long line, String name, boolean sure) {
  /** For whoever must not act on a guess. */
  public Unreadable refusal(String file, String why) {
    return new Unreadable(
        "%s: line %d may be a row or a total, and %s; set the totals to keep or to drop"
            .formatted(file, line, why));
  }
}
