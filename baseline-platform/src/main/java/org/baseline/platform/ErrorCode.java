package org.baseline.platform;

import java.util.Locale;

/** The catalogue of reasons for which the node refuses a request, each with its HTTP status. */
public enum ErrorCode {
  BAD_REQUEST(400),
  WRONG_STATE(400),
  UNAUTHENTICATED(401),
  FORBIDDEN(403),
  NOT_FOUND(404),
  METHOD_NOT_ALLOWED(405),
  NOT_ACCEPTABLE(406),
  CONFLICT(409),
  GONE(410),
  TOO_LARGE(413),
  UNSUPPORTED_MEDIA_TYPE(415),
  INVALID(422),
  RULE_BROKEN(422),
  TOO_MANY_REQUESTS(429),
  INTERNAL(500),
  NOT_IMPLEMENTED(501),
  UNAVAILABLE(503),

  // Those of the verification API.
  INVALID_CURSOR(400),
  CLAIM_NOT_FOUND(404),
  VO_NOT_FOUND(404),
  PREDICATE_NOT_FOUND(404),
  INVALID_CLAIM(422),
  INVALID_PREDICATE(422),
  INVALID_SUBJECT(422),
  INVALID_CONTEXT(422),
  INVALID_SCOPE(422),
  PREDICATE_VERSION_MISMATCH(422),
  EVALUATION_FAILED(500),
  EVIDENCE_RETRIEVAL_FAILED(502),
  CONSTRUCTION_TIMEOUT(504);

  private final int status;

  ErrorCode(int status) {
    this.status = status;
  }

  public int status() {
    return status;
  }

  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
