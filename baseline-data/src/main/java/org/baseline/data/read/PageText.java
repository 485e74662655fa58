package org.baseline.data.read;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.baseline.data.read.Grid.Line;

/** What a report prints around its rows: titles, page numbers, counts and credits. */
final class PageText {
  private static final int LONGEST = 300;
  private static final String PAGE =
      "page|seite|blatt|p[aá]g(?:ina)?|strona|strana|sida|side|sivu|sayfa|стр(?:аница)?";
  private static final String ROWS =
      "rows?|row\\(s\\)|records?|lines|entries|zeilen?|datensätze|einträge|lignes|enregistrements|filas|registros|righe|rijen|regels";
  private static final String MADE =
      "printed|generated|created|exported|gedruckt|erstellt|exportiert|imprimé|généré|impreso|generado|stampato|afgedrukt";
  private static final Pattern FOOTER =
      Pattern.compile(
          String.join(
              "|",
              "(?:.*\\s)?(?:" + PAGE + ")\\.?:?\\s*\\d+(?:\\s*(?:/|\\p{L}{1,4})\\s*\\d+)?[\\s-]*",
              "\\(?\\d[\\d.,]*\\s+(?:" + ROWS + ")(?:\\s+\\p{L}+)?\\)?\\.?",
              "(?:\\p{L}+\\s+){0,2}(?:" + ROWS + ")(?:\\s+\\p{L}+)?:\\s*\\d+",
              "[*\\s-]*(?:end of|ende de[rs]|fin d[eu]l?)\\s+(?:the |la )?(?:report|list|file|data|berichts?|rapport|informe)e?a?[*\\s.-]*",
              "(?:" + MADE + ")(?::|\\s+(?:on|at|by|from|am|von|le|par|el|por|il|op)\\b).*"),
          Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  private static final Pattern FIGURES = Pattern.compile("[\\d\\s]+");

  private final Set<String> titles;

  /** The titles are those above the first header. */
  PageText(List<Line> titles) {
    this.titles =
        titles.stream()
            .map(title -> wordsOf(textOf(title)))
            .filter(PageText::hasLetters)
            .collect(Collectors.toSet());
  }

  /** On each page, the date and the page's number may differ. */
  boolean repeatsTitle(Line line) {
    return !titles.isEmpty() && titles.contains(wordsOf(textOf(line)));
  }

  static boolean isFooter(String text) {
    return text.length() <= LONGEST && FOOTER.matcher(text).matches();
  }

  /** Whether it is more like a sentence than like a row's first value. */
  static boolean isProse(Line line) {
    String text = textOf(line);
    return text.contains(":") || text.chars().filter(Character::isWhitespace).count() > 1;
  }

  static String textOf(Line line) {
    return String.join(" ", line.filled());
  }

  static boolean hasLetters(String text) {
    return text.chars().anyMatch(Character::isLetter);
  }

  static String wordsOf(String text) {
    return FIGURES.matcher(text).replaceAll("");
  }
}
