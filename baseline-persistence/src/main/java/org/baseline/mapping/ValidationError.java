package org.baseline.mapping;

import java.util.List;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with a value mapping, in a form that a program can act on.
 *
 * @param entity the list, setting, parameter or column at fault
 * @param reason a constant, such as {@code duplicate_code}
 * @param uid the code at fault, where there is one
 */
public record ValidationError(
    ValidationStage stage, String entity, String reason, @Nullable String uid, String message) {
  public enum ValidationStage {
    CONFIGURATION,
    VALUES,
    PARAMETERS,
    LINES
  }

  /** A list that is wrong throughout is not helped by ten thousand errors. */
  public static final int MOST_REPORTED = 100;

  public static ValidationError inSetting(String setting, String message) {
    return new ValidationError(
        ValidationStage.CONFIGURATION, setting, "invalid_setting", null, message);
  }

  public static ValidationError inValues(
      String list, String reason, @Nullable String code, String message) {
    return new ValidationError(ValidationStage.VALUES, list, reason, code, message);
  }

  public static ValidationError inParameter(
      String parameter, String reason, @Nullable String code, String message) {
    return new ValidationError(ValidationStage.PARAMETERS, parameter, reason, code, message);
  }

  public static ValidationError inLine(
      MappingLine line, String column, String reason, String message) {
    return new ValidationError(ValidationStage.LINES, column, reason, line.code(), message);
  }

  /** Throws a {@link Refusal} if there are any. */
  public static void refuseAny(List<ValidationError> errors) {
    if (!errors.isEmpty()) {
      throw new Refusal(
          ErrorCode.INVALID,
          errors.stream()
              .limit(MOST_REPORTED)
              .map(error -> new Refusal.Problem(error.message(), error.field()))
              .toList());
    }
  }

  private String field() {
    return stage == ValidationStage.LINES
        ? "lines[" + uid + "]." + entity
        : Json.nameOf(stage) + "." + entity;
  }
}
