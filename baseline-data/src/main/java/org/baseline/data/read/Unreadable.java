package org.baseline.data.read;

/** A file cannot be read without a guess, or at all. The message tells a person why. */
public final class Unreadable extends RuntimeException {
  public Unreadable(String reason) {
    super(reason, null, false, false);
  }

  static Unreadable at(long line, String reason) {
    return new Unreadable("line " + line + ": " + reason);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
