package org.baseline.api.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.Validator;
import java.lang.reflect.RecordComponent;
import java.util.Locale;
import org.baseline.platform.CamelCase;
import org.baseline.platform.Refusal;

/** Holds a request record to the Bean Validation constraints on its own parts. */
final class BodyConstraints {
  private BodyConstraints() {}

  /** Refuses for the first part that is wrong, in the record's order and by its name in JSON. */
  static void check(Validator validator, Record body) {
    var violations = validator.validate(body);
    for (RecordComponent part : body.getClass().getRecordComponents()) {
      for (var violation : violations) {
        if (violation.getPropertyPath().iterator().next().getName().equals(part.getName())) {
          String field = nameOf(part);
          throw Refusal.invalid(field, field + " " + violation.getMessage());
        }
      }
    }
  }

  private static String nameOf(RecordComponent part) {
    JsonProperty renamed = part.getAccessor().getAnnotation(JsonProperty.class);
    if (renamed != null) {
      return renamed.value();
    }
    return part.getDeclaringRecord().isAnnotationPresent(CamelCase.class)
        ? part.getName()
        : part.getName().replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }
}
