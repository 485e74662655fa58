package org.baseline.api.json;

import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A part of a request's body that must be given and, if it is text, not be blank. It is checked
 * before the route runs, and so before the route can answer 403 or 404. {@code @NotBlank} would not
 * do: it takes only text, and lets the wider spaces of Unicode pass.
 */
@Constraint(validatedBy = Required.Check.class)
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Required {
  String message() default "is required";

  Class<?>[] groups() default {};

  Class<? extends Payload>[] payload() default {};

  class Check implements ConstraintValidator<Required, Object> {
    @Override
    public boolean isValid(@Nullable Object value, ConstraintValidatorContext context) {
      return !Refusal.isMissing(value);
    }
  }
}
