package org.baseline.cli;

import java.io.Console;
import java.util.Optional;

/** Where a person sits, as against a pipe or a log. */
final class Terminal {
  private Terminal() {}

  /** Since JDK 25 the console is null again without a terminal. */
  static Optional<Console> find() {
    return Optional.ofNullable(System.console()).filter(Console::isTerminal);
  }
}
