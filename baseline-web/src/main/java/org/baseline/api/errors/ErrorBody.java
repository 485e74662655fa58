package org.baseline.api.errors;

import java.util.List;
import org.baseline.platform.Refusal;

/** The body of every failure. It has the keys of both of Provide's forms, and of OASIS's. */
record ErrorBody(String code, String message, List<Refusal.Problem> errors, String requestId) {
  static ErrorBody of(Refusal refusal, String requestId) {
    return new ErrorBody(
        refusal.code().wireName(),
        String.valueOf(refusal.getMessage()),
        refusal.problems(),
        requestId);
  }
}
