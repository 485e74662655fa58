package org.baseline.styles;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.attribute.AttributePath;

/** Type 1: a template with {@code ${path}} in it, else an attribute's path, else a fixed value. */
record Input(String text) implements Calculation.Item {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^{}]*+)}");
  private static final int LONGEST_RESULT = 65_536;

  boolean isTemplate() {
    return PLACEHOLDER.matcher(text).find();
  }

  @Override
  public Optional<String> resolve(Styled styled, Kind kind) {
    if (!isTemplate()) {
      return attribute(styled, text).or(() -> Optional.of(text));
    }
    var filled = new StringBuilder();
    Matcher placeholder = PLACEHOLDER.matcher(text);
    while (placeholder.find()) {
      Optional<String> value = attribute(styled, placeholder.group(1));
      if (value.isEmpty() || filled.length() > LONGEST_RESULT) {
        return Optional.empty();
      }
      // What comes first is the address itself, or its base.
      String embedded = placeholder.start() == 0 ? value.get() : kind.embed(value.get());
      placeholder.appendReplacement(filled, Matcher.quoteReplacement(embedded));
    }
    return Optional.of(placeholder.appendTail(filled).toString());
  }

  private static Optional<String> attribute(Styled styled, String path) {
    return AttributePath.parse(path).flatMap(styled::text);
  }
}
