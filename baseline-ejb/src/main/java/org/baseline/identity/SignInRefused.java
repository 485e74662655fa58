package org.baseline.identity;

/** A sign-in through the provider did not succeed. The message is for the log alone. */
final class SignInRefused extends RuntimeException {
  /** What the browser is told. */
  enum Reason {
    DENIED,
    EXPIRED,
    NO_ACCOUNT,
    FAILED
  }

  private final Reason reason;

  SignInRefused(Reason reason, String detail) {
    super(detail);
    this.reason = reason;
  }

  Reason reason() {
    return reason;
  }
}
