package org.baseline.data.value;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A user's regular expression on RE2/J. One search takes linear time there, but compiling and
 * repeated searching do not, so both are bounded here.
 */
public final class Regex {
  /** Where a match lies, and its groups with the whole match first. */
  public record Match(int start, int end, List<@Nullable String> groups) {
    public String text() {
      return requireNonNull(groups.getFirst());
    }
  }

  private static final int MAX_LENGTH = 1000;
  private static final int MAX_EXPANSION = 3000;

  private final Pattern pattern;

  private Regex(Pattern pattern) {
    this.pattern = pattern;
  }

  public static Regex compile(String source) {
    return compile(source, "", new Budget());
  }

  /** The flags are JavaScript's i, m and s; others do not concern the pattern. */
  public static Regex compile(String source, String flags, Budget budget) {
    String modes = flags.replaceAll("[^ims]", "");
    String full = (modes.isEmpty() ? "" : "(?" + modes + ")") + RegexSource.withRe2Escapes(source);
    long size =
        source.length() > MAX_LENGTH
            ? Long.MAX_VALUE
            : RegexSource.expandedSize(full, MAX_EXPANSION);
    if (size > MAX_EXPANSION) {
      throw BadValue.of(source, "is too large a regular expression");
    }
    if (RegexSource.foldsUnsafely(full)) {
      throw BadValue.of(source, "cannot ignore case over ranges beyond U+1C7F");
    }
    // A Unicode class brings a table of hundreds of ranges.
    budget.allotItems(
        size + (full.contains("\\p") || full.contains("\\P") ? 200L * full.length() : 0));
    budget.spend(RegexSource.ignoresCase(full) ? 100L * full.length() : 0);
    try {
      return new Regex(Pattern.compile(full));
    } catch (PatternSyntaxException e) {
      throw BadValue.of(
          source,
          "is no regular expression in RE2 syntax, which has no lookaround or back-references: "
              + e.getDescription());
    }
  }

  public static Regex literal(String text, Budget budget) {
    return compile(Pattern.quote(text), "", budget);
  }

  public List<Match> matches(String text, int limit, Budget budget) {
    Matcher matcher =
        pattern.matcher(
            new Metered(
                text, pattern.programSize() + pattern.groupCount() * pattern.groupCount(), budget));
    var found = new ArrayList<Match>();
    while (found.size() < limit && matcher.find()) {
      var groups = new ArrayList<@Nullable String>();
      for (int group = 0; group <= matcher.groupCount(); group++) {
        int start = matcher.start(group);
        int end = matcher.end(group);
        budget.allotItems(1);
        budget.allotText(end - start);
        groups.add(start < 0 ? null : text.substring(start, end));
      }
      found.add(new Match(matcher.start(), matcher.end(), groups));
    }
    return found;
  }

  /** Keeps empty pieces, also at the end, and never splits at an empty match on an edge. */
  public List<String> split(String text, Budget budget) {
    budget.allotText(text.length());
    var pieces = new ArrayList<String>();
    int from = 0;
    for (Match match : matches(text, Integer.MAX_VALUE, budget)) {
      if (match.end() > from && match.start() < text.length()) {
        pieces.add(text.substring(from, match.start()));
        from = match.end();
      }
    }
    pieces.add(text.substring(from));
    return pieces;
  }

  public static String replace(
      String text, List<Match> matches, Function<Match, String> replacement, Budget budget) {
    budget.allotText(text.length());
    var result = new StringBuilder();
    int from = 0;
    for (Match match : matches) {
      result.append(text, from, match.start());
      budget.append(result, replacement.apply(match));
      from = match.end();
    }
    return result.append(text, from, text.length()).toString();
  }

  /** Fills in {@code $1} to {@code $9}, {@code $&} and {@code $$}; any other dollar is itself. */
  public static String expand(String template, Match match, Budget budget) {
    budget.scan(template.length());
    var result = new StringBuilder();
    int at = 0;
    while (at < template.length()) {
      char next = template.charAt(at++);
      char mark = next == '$' && at < template.length() ? template.charAt(at) : ' ';
      if (mark == '&' || (mark >= '1' && mark <= '9' && mark - '0' < match.groups().size())) {
        budget.append(
            result, requireNonNullElse(match.groups().get(mark == '&' ? 0 : mark - '0'), ""));
        at++;
      } else {
        result.append(next);
        at += mark == '$' ? 1 : 0;
      }
    }
    return result.toString();
  }

  /** Charges for each character that the matcher reads, at the most that it can do with one. */
  private record Metered(String text, int cost, Budget budget) implements CharSequence {
    @Override
    public char charAt(int index) {
      budget.scan(cost * 4L);
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
