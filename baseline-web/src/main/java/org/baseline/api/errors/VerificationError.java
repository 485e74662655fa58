package org.baseline.api.errors;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.baseline.api.Api;
import org.baseline.platform.CamelCase;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The body of a failure on the verification API's routes, which have their own form and codes. */
@CamelCase
public record VerificationError(Cause error, String requestId) {
  /** What went wrong. */
  @Schema(name = "VerificationErrorCause")
  public record Cause(String code, String message, Details details) {
    public static Cause of(Refusal refusal) {
      List<Violation> violations =
          refusal.problems().stream()
              .filter(problem -> problem.field() != null)
              .map(
                  problem ->
                      new Violation(
                          String.valueOf(problem.field()),
                          Objects.requireNonNullElse(problem.rule(), "format"),
                          problem.message()))
              .toList();
      return new Cause(nameOf(refusal.code()), refusal.reason(), new Details(violations));
    }
  }

  @Schema(name = "VerificationErrorDetails")
  record Details(List<Violation> violations) {}

  record Violation(String field, String rule, String message) {}

  /** The path begins with a slash. */
  public static boolean isUsedAt(String path) {
    return Stream.of(Api.VERIFICATION, Api.AUTH)
        .anyMatch(root -> (path + "/").startsWith(root + "/"));
  }

  static VerificationError of(Refusal refusal, String path, String requestId) {
    // The body of this route is refused before the engine sees it if it is not JSON.
    boolean unreadClaim =
        refusal.code() == ErrorCode.INVALID && path.equals(Api.VERIFICATION + "/claims");
    Refusal told = unreadClaim ? new Refusal(ErrorCode.INVALID_CLAIM, refusal.problems()) : refusal;
    return new VerificationError(Cause.of(told), requestId);
  }

  private static String nameOf(ErrorCode code) {
    return switch (code) {
      case UNAUTHENTICATED -> "UNAUTHORIZED";
      case TOO_MANY_REQUESTS -> "RATE_LIMITED";
      case INTERNAL -> "INTERNAL_ERROR";
      case UNAVAILABLE -> "SERVICE_UNAVAILABLE";
      case BAD_REQUEST, INVALID -> "INVALID_REQUEST";
      default -> code.name();
    };
  }
}
