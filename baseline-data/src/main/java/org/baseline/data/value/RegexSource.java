package org.baseline.data.value;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What must be known of a regular expression before RE2/J may compile it. */
final class RegexSource {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\\\Q.*?(?:\\\\E|\\z)|\\\\[xpP]\\{[^}]*}|\\\\.|\\[\\^?+]?+(?:\\[:\\^?\\w+:]|\\\\.|[^]\\\\])*+]"
              + "|\\{(\\d{1,9})(?:,(\\d{0,9}))?}|.",
          Pattern.DOTALL);
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|.)", Pattern.DOTALL);
  private static final Pattern CASE_FLAG = Pattern.compile("\\(\\?[a-zA-Z]*i");
  private static final Pattern WIDE =
      Pattern.compile("(-?)(?:\\\\x\\{0*(\\p{XDigit}{1,6})}|\\\\?([^\\x00-\\x{1c7f}]))");

  private RegexSource() {}

  /** JavaScript writes a code point with a u, and RE2 with an x and braces. */
  static String withRe2Escapes(String source) {
    return ESCAPE
        .matcher(source)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    escape.group(1) == null ? escape.group() : "\\x{" + escape.group(1) + "}"));
  }

  /** The size with every count written out, as RE2/J will. Counting stops past the limit. */
  static long expandedSize(String source, int limit) {
    Deque<Long> groupStarts = new ArrayDeque<>();
    long size = 0;
    long lastAtom = 0;
    Matcher token = TOKEN.matcher(source);
    while (size <= limit && token.find()) {
      if (token.group(1) != null) {
        String most =
            token.group(2) == null || token.group(2).isEmpty() ? token.group(1) : token.group(2);
        long copies = Math.max(1, Long.parseLong(most));
        size += lastAtom * (copies - 1);
        lastAtom *= copies;
      } else if (token.group().equals("(")) {
        groupStarts.push(size++);
      } else if (token.group().equals(")") && !groupStarts.isEmpty()) {
        // A group of flags alone is no atom, so a count after it repeats the one before.
        lastAtom = Math.max(lastAtom, ++size - groupStarts.pop());
      } else {
        size++;
        lastAtom = isTransparent(source, token.start(), token.group()) ? Math.max(1, lastAtom) : 1;
      }
    }
    return size;
  }

  /** Whether a count after this token may still apply to what came before it. */
  private static boolean isTransparent(String source, int at, String token) {
    return token.startsWith("\\Q")
        || "*+?".contains(token)
        || source.substring(source.lastIndexOf('(', at) + 1, at + 1).matches("\\?[a-zA-Z-]*");
  }

  static boolean ignoresCase(String source) {
    return CASE_FLAG.matcher(source).find();
  }

  /** RE2/J 1.8 never returns from folding the case of U+1C80 to U+1C88, alone or in a range. */
  static boolean foldsUnsafely(String source) {
    return ignoresCase(source)
        && WIDE.matcher(source)
            .results()
            .anyMatch(
                wide -> {
                  int point =
                      wide.group(2) == null
                          ? wide.group(3).codePointAt(0)
                          : Integer.parseInt(wide.group(2), 16);
                  return point >= 0x1c80 && (point <= 0x1c88 || !wide.group(1).isEmpty());
                });
  }
}
