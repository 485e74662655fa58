package org.baseline.api.json;

import java.util.Optional;
import org.baseline.platform.Refusal;

/** Which text the node takes in. PostgreSQL holds no NUL, and UTF-8 no lone surrogate. */
public final class Texts {
  private Texts() {}

  static Optional<String> flaw(String text) {
    if (text.indexOf('\0') >= 0) {
      return Optional.of("must not contain a NUL character");
    }
    if (text.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
      return Optional.of("must not contain a lone surrogate");
    }
    return Optional.empty();
  }

  public static void requireStorable(String field, String text) {
    Optional<String> flaw = flaw(text);
    if (flaw.isPresent()) {
      throw Refusal.invalid(field, field + " " + flaw.get());
    }
  }
}
