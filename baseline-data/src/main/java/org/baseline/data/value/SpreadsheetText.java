package org.baseline.data.value;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** What spreadsheets do to text on its way through CSV, and what writers do to prevent it. */
public final class SpreadsheetText {
  /** OWASP's list for CSV injection, with the full-width forms that some locales also act on. */
  private static final Pattern FORMULA =
      Pattern.compile("'*+(?:[\\t\\r\\n]|\\s*+[-=+@\uFF0D\uFF1D\uFF0B\uFF20])");

  private static final Pattern CONSTANT = Pattern.compile("=\"((?:[^\"]++|\"\")*+)\"");
  private static final Pattern MARKED_DIGITS = Pattern.compile("'(0\\d+|\\d{12,})");

  /** Programs write 1e+05 for a number that is exact, so a small e counts only from 12 digits. */
  private static final Pattern SHORTENED =
      Pattern.compile("-?\\d(?:[.,](\\d+))?(?:E|e(?!\\+(?:0|10$)))\\+(\\d{2,3})");

  private static final Pattern ERROR =
      Pattern.compile(
          "#(?:N/A|N/D|N/B|NV|ND|\u041d/\u0414|SAKNAS|I/T|GETTING_DATA|[\u00a1\u00bf]?\\p{Lu}[\\p{Lu}/0_]+[!?])|Err:5\\d\\d");

  private SpreadsheetText() {}

  /**
   * An apostrophe in front makes a spreadsheet show what it would otherwise compute, and sets text
   * apart from a list. Text that has one already gets another, so that it can be told when it is
   * read back.
   */
  public static String guarded(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  /** Undoes {@link #guarded}. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && needsGuard(cell) ? cell.substring(1) : cell;
  }

  /** Takes off what any program adds to keep a cell as text: {@code ="007"}, {@code '+49}. */
  public static String unmarked(String cell) {
    if (cell.startsWith("'")) {
      boolean marked = FORMULA.matcher(cell).lookingAt() || MARKED_DIGITS.matcher(cell).matches();
      return marked ? cell.substring(1) : cell;
    }
    if (cell.startsWith("=")) {
      Matcher constant = CONSTANT.matcher(cell);
      return constant.matches() ? constant.group(1).replace("\"\"", "\"") : cell;
    }
    return cell;
  }

  /** The list or the geometry that a cell of an export spells as JSON. */
  public static Optional<JsonNode> jsonIn(String cell) {
    if (!cell.startsWith("[") && !cell.startsWith("{")) {
      return Optional.empty();
    }
    try {
      return Optional.of(Scalars.EXACT_JSON.readTree(cell))
          .filter(json -> json.isArray() || json.has("coordinates") || json.has("geometries"));
    } catch (JacksonException | NumberFormatException _) {
      return Optional.empty();
    }
  }

  /** As {@code 4.00638E+12} has, which is how a spreadsheet shows and saves 4006381333931. */
  public static boolean hasLostDigits(String cell) {
    if (cell.indexOf('+') < 2) {
      return false;
    }
    Matcher number = SHORTENED.matcher(cell.strip());
    return number.matches()
        && requireNonNullElse(number.group(1), "").length() < Integer.parseInt(number.group(2));
  }

  /** Such as {@code #REF!}, in any of a spreadsheet's languages. */
  public static boolean isError(String cell) {
    return (cell.startsWith("#") || cell.startsWith("Err:")) && ERROR.matcher(cell).matches();
  }

  private static boolean needsGuard(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\'') {
      start++;
    }
    return FORMULA.matcher(text).lookingAt() || jsonIn(text.substring(start)).isPresent();
  }
}
