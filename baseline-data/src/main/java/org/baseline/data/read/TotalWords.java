package org.baseline.data.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What spreadsheets and reports call a total. A word is a hint: the sums decide. */
final class TotalWords {
  /** How much a cell's text says that its line is a total, from the least to the most. */
  enum Label {
    NONE,
    /** Such a word among others: "Berlin Total", but also "Total Energies". */
    AMONG_OTHERS,
    /** A word that a company or a product may be called too. */
    MAY_BE_A_NAME,
    PLAIN
  }

  private static final int LONGEST = 80;
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}]+");
  private static final Pattern MARKS = Pattern.compile("^[*\\s\\h]+|[*:.\\s\\h]+$");
  private static final Set<String> NAMES_TOO =
      Set.of("total", "sum", "summa", "suma", "soma", "somma", "result", "totalt", "toplam");
  private static final Set<String> PLAIN = load();

  /** Chinese, Japanese and Korean join the word to what it is the total of. */
  private static final List<String> ENDINGS =
      PLAIN.stream().filter(word -> word.charAt(0) >= '\u3000' && word.length() > 1).toList();

  private TotalWords() {}

  /** Quick enough for every row, and blind to a word among others. */
  static Label alone(String text) {
    if (text.isEmpty()
        || text.length() > LONGEST
        || Character.isDigit(text.charAt(text.length() - 1))) {
      return Label.NONE;
    }
    boolean marked = text.startsWith("*") || "*:.".indexOf(text.charAt(text.length() - 1)) >= 0;
    String word = (marked ? MARKS.matcher(text).replaceAll("") : text).toLowerCase(Locale.ROOT);
    if (NAMES_TOO.contains(word)) {
      return marked ? Label.PLAIN : Label.MAY_BE_A_NAME;
    }
    // SAP marks its totals with stars and nothing else, and a star is also a common wildcard.
    if (word.isEmpty() && text.startsWith("*")) {
      return Label.AMONG_OTHERS;
    }
    return PLAIN.contains(word) ? Label.PLAIN : Label.NONE;
  }

  static Label in(String text) {
    Label alone = alone(text);
    if (alone != Label.NONE || text.length() > LONGEST) {
      return alone;
    }
    boolean among =
        text.startsWith("* ")
            || text.startsWith("**")
            || ENDINGS.stream().anyMatch(text::contains)
            || BETWEEN_WORDS
                .splitAsStream(text.toLowerCase(Locale.ROOT))
                .anyMatch(word -> PLAIN.contains(word) || NAMES_TOO.contains(word));
    return among ? Label.AMONG_OTHERS : Label.NONE;
  }

  private static Set<String> load() {
    try (InputStream words =
        requireNonNull(TotalWords.class.getResourceAsStream("total-words.txt"))) {
      return new String(words.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .flatMap(line -> Stream.of(line.substring(line.indexOf(':') + 1).split(",", -1)))
          .map(word -> word.strip().toLowerCase(Locale.ROOT))
          .collect(Collectors.toUnmodifiableSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
