package org.baseline.platform;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.ejb.ApplicationException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The node declines to do something, for a reason that the asker may read. It rolls the transaction
 * back, so a refused request leaves nothing behind.
 */
@ApplicationException(rollback = true)
public final class Refusal extends RuntimeException {
  /** One thing that is wrong, and the field that holds it where there is one. */
  public record Problem(
      String message,
      @Nullable String field,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String rule) {
    public Problem(String message, @Nullable String field) {
      this(message, field, null);
    }
  }

  private final ErrorCode code;
  private final List<Problem> problems;

  public Refusal(ErrorCode code, List<Problem> problems) {
    super(problems.stream().map(Problem::message).collect(Collectors.joining("; ")));
    this.code = code;
    this.problems = List.copyOf(problems);
  }

  public Refusal(ErrorCode code, String message) {
    this(code, List.of(new Problem(message, null)));
  }

  public static Refusal invalid(String field, String message) {
    return new Refusal(ErrorCode.INVALID, List.of(new Problem(message, field)));
  }

  public static Refusal notFound(String kind, Object id) {
    return notFound(null, kind, id);
  }

  public static Refusal notFound(@Nullable String field, String kind, Object id) {
    return new Refusal(
        ErrorCode.NOT_FOUND, List.of(new Problem("there is no " + kind + " " + id, field)));
  }

  public static Refusal forbidden(String message) {
    return new Refusal(ErrorCode.FORBIDDEN, message);
  }

  public static Refusal conflict(String message) {
    return new Refusal(ErrorCode.CONFLICT, message);
  }

  public static Refusal wrongState(String message) {
    return new Refusal(ErrorCode.WRONG_STATE, message);
  }

  /** Returns the value of a field that must be given and, if it is text, not be blank. */
  public static <T> T required(String field, @Nullable T value) {
    if (isMissing(value)) {
      throw invalid(field, field + " is required");
    }
    return Objects.requireNonNull(value);
  }

  public static boolean isMissing(@Nullable Object value) {
    return value == null || (value instanceof String text && text.isBlank());
  }

  /** All the problems in one line. */
  public String reason() {
    return String.valueOf(getMessage());
  }

  public ErrorCode code() {
    return code;
  }

  public List<Problem> problems() {
    return problems;
  }
}
