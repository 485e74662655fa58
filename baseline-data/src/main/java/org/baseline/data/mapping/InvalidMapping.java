package org.baseline.data.mapping;

import java.util.List;
import java.util.stream.Collectors;

/** A mapping cannot be compiled. */
public final class InvalidMapping extends RuntimeException {
  /** The field is a path within the mapping, such as {@code Functions[0].Settings.format}. */
  public record Flaw(String field, String message) {}

  private final List<Flaw> flaws;

  InvalidMapping(List<Flaw> flaws) {
    super(
        flaws.stream()
            .map(
                flaw ->
                    flaw.field().isEmpty() ? flaw.message() : flaw.field() + ": " + flaw.message())
            .collect(Collectors.joining("; ")));
    this.flaws = List.copyOf(flaws);
  }

  InvalidMapping(String field, String message) {
    this(List.of(new Flaw(field, message)));
  }

  public List<Flaw> flaws() {
    return flaws;
  }
}
