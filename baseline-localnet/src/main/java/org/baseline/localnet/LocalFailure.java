package org.baseline.localnet;

/** Something that the person at the terminal can put right. The message is written for them. */
public final class LocalFailure extends RuntimeException {
  public LocalFailure(String message) {
    super(message);
  }

  public LocalFailure(String message, Throwable cause) {
    super(message, cause);
  }

  static LocalFailure interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new LocalFailure("interrupted", cause);
  }
}
