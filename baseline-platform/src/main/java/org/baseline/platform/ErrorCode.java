package org.baseline.platform;

import java.util.Locale;

/** The catalogue of reasons for which the node refuses a request. */
public enum ErrorCode {
  BAD_REQUEST,
  WRONG_STATE,
  UNAUTHENTICATED,
  FORBIDDEN,
  NOT_FOUND,
  METHOD_NOT_ALLOWED,
  NOT_ACCEPTABLE,
  CONFLICT,
  GONE,
  TOO_LARGE,
  UNSUPPORTED_MEDIA_TYPE,
  INVALID,
  RULE_BROKEN,
  TOO_MANY_REQUESTS,
  INTERNAL,
  NOT_IMPLEMENTED,
  UNAVAILABLE,

  // Those of the verification API.
  INVALID_CURSOR,
  CLAIM_NOT_FOUND,
  VO_NOT_FOUND,
  PREDICATE_NOT_FOUND,
  INVALID_CLAIM,
  INVALID_PREDICATE,
  INVALID_SUBJECT,
  INVALID_CONTEXT,
  INVALID_SCOPE,
  PREDICATE_VERSION_MISMATCH,
  EVALUATION_FAILED,
  EVIDENCE_RETRIEVAL_FAILED,
  CONSTRUCTION_TIMEOUT;

  /** Whether the reason lies in what was asked, and not in the node or a service that it needs. */
  public boolean isAskersFault() {
    return switch (this) {
      case INTERNAL,
          EVALUATION_FAILED,
          NOT_IMPLEMENTED,
          EVIDENCE_RETRIEVAL_FAILED,
          UNAVAILABLE,
          CONSTRUCTION_TIMEOUT ->
          false;
      default -> true;
    };
  }

  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
