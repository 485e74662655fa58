package org.baseline.data.value;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A value cannot be used as asked. It is an everyday outcome, so it carries no stack trace. */
public class BadValue extends RuntimeException {
  private static final int QUOTED_LENGTH = 60;
  private static final Pattern UNSTORABLE = Pattern.compile("[\\x00\\p{Cs}]");

  private final @Nullable String culprit;

  public BadValue(String reason) {
    this(reason, null);
  }

  /** The culprit is the text at fault, by which the attribute that held it can be found. */
  public BadValue(String reason, @Nullable String culprit) {
    super(reason, null, false, false);
    this.culprit = culprit;
  }

  public static BadValue of(String text, String complaint) {
    return new BadValue(quote(text) + " " + complaint, text);
  }

  public static String quote(String text) {
    return '"'
        + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text)
        + '"';
  }

  public String reason() {
    // It may quote a NUL or half of a character, and must still be fit to store and to send.
    return UNSTORABLE.matcher(String.valueOf(getMessage())).replaceAll("?");
  }

  public Optional<String> culprit() {
    return Optional.ofNullable(culprit);
  }
}
