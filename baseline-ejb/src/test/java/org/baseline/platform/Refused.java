package org.baseline.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** The refusal that a call must end in. */
public record Refused(Refusal refusal) {
  public static Refused by(ThrowingCallable call) {
    return new Refused(assertThatExceptionOfType(Refusal.class).isThrownBy(call).actual());
  }

  public List<String> fields() {
    return refusal.problems().stream().map(Refusal.Problem::field).toList();
  }

  public void assertInvalid(String field, String cause) {
    assertThat(refusal.code()).isEqualTo(ErrorCode.INVALID);
    assertThat(fields()).containsExactly(field);
    assertThat(refusal.reason()).contains(cause);
  }
}
