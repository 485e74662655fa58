package org.baseline.api.errors;

import org.baseline.platform.ErrorCode;

/** The HTTP status with which each reason for a refusal is answered. */
public final class HttpStatus {
  private HttpStatus() {}

  public static int of(ErrorCode code) {
    return switch (code) {
      case BAD_REQUEST, WRONG_STATE, INVALID_CURSOR -> 400;
      case UNAUTHENTICATED -> 401;
      case FORBIDDEN -> 403;
      case NOT_FOUND, CLAIM_NOT_FOUND, VO_NOT_FOUND, PREDICATE_NOT_FOUND -> 404;
      case METHOD_NOT_ALLOWED -> 405;
      case NOT_ACCEPTABLE -> 406;
      case CONFLICT -> 409;
      case GONE -> 410;
      case TOO_LARGE -> 413;
      case UNSUPPORTED_MEDIA_TYPE -> 415;
      case INVALID,
          RULE_BROKEN,
          INVALID_CLAIM,
          INVALID_PREDICATE,
          INVALID_SUBJECT,
          INVALID_CONTEXT,
          INVALID_SCOPE,
          PREDICATE_VERSION_MISMATCH ->
          422;
      case TOO_MANY_REQUESTS -> 429;
      case INTERNAL, EVALUATION_FAILED -> 500;
      case NOT_IMPLEMENTED -> 501;
      case EVIDENCE_RETRIEVAL_FAILED -> 502;
      case UNAVAILABLE -> 503;
      case CONSTRUCTION_TIMEOUT -> 504;
    };
  }
}
