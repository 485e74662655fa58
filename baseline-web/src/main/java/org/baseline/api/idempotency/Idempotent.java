package org.baseline.api.idempotency;

import jakarta.enterprise.util.Nonbinding;
import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The route honours {@code Idempotency-Key}: a repeated request gets the first one's answer. The
 * method must return a {@code Response}.
 */
@InterceptorBinding
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Idempotent {
  /**
   * Whether the method runs in one transaction with the storing of its answer. One that does not
   * can run again after a crash, so it names what it creates by {@link IdempotencyKey#objectId}.
   */
  @Nonbinding
  boolean transactional() default true;
}
