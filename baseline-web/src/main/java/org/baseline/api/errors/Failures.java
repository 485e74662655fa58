package org.baseline.api.errors;

import jakarta.persistence.OptimisticLockException;
import jakarta.resource.spi.ResourceAllocationException;
import jakarta.ws.rs.WebApplicationException;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/**
 * Says what a failure means to the one who asked, in words that give nothing of the inside away.
 */
public final class Failures {
  private static final int DEEPEST_CAUSE = 32;

  private Failures() {}

  /** Empty when the failure is the node's own fault. */
  public static Optional<Refusal> explain(Throwable failure) {
    // Beans, transactions, observers and the JAX-RS runtime each wrap what passes through them.
    List<Throwable> causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .limit(DEEPEST_CAUSE)
            .toList();
    return causes.stream()
        .filter(Refusal.class::isInstance)
        .map(Refusal.class::cast)
        .findFirst()
        .or(() -> causes.stream().flatMap(cause -> recognize(cause).stream()).findFirst());
  }

  static Refusal internal() {
    return new Refusal(
        ErrorCode.INTERNAL, "the node failed; its log has the cause under this request_id");
  }

  /** The refusal for a status that the server or the JAX-RS runtime chose. */
  static Optional<Refusal> ofStatus(int status) {
    return Optional.ofNullable(
        switch (status) {
          case 400 -> new Refusal(ErrorCode.BAD_REQUEST, "the request is malformed");
          case 404 -> new Refusal(ErrorCode.NOT_FOUND, "there is no such route");
          case 405 -> new Refusal(ErrorCode.METHOD_NOT_ALLOWED, "the route has no such method");
          case 406 ->
              new Refusal(ErrorCode.NOT_ACCEPTABLE, "the route cannot answer as Accept asks");
          case 415 ->
              new Refusal(ErrorCode.UNSUPPORTED_MEDIA_TYPE, "the route takes another Content-Type");
          default -> null;
        });
  }

  private static Optional<Refusal> recognize(Throwable cause) {
    return switch (cause) {
      case WebApplicationException e -> ofStatus(e.getResponse().getStatus());
      case SQLException e when e.getSQLState() != null -> ofSqlState(e.getSQLState());
      case ResourceAllocationException _ -> Optional.of(noDatabase());
      case OptimisticLockException _ -> Optional.of(raced());
      default -> Optional.empty();
    };
  }

  /** The codes are those of appendix A of PostgreSQL's manual. */
  private static Optional<Refusal> ofSqlState(String state) {
    if (Stream.of("08", "53", "57P").anyMatch(state::startsWith)) {
      return Optional.of(noDatabase());
    }
    return Optional.ofNullable(
        switch (state) {
          case "23503", "23505", "40001", "40P01" -> raced();
          case "22001", "22003", "22008", "54000" ->
              new Refusal(ErrorCode.INVALID, "a value is too large to be stored");
          default -> null;
        });
  }

  private static Refusal noDatabase() {
    return new Refusal(
        ErrorCode.UNAVAILABLE, "the node cannot use its database; try again shortly");
  }

  private static Refusal raced() {
    return Refusal.conflict("the request clashed with another, and changed nothing");
  }
}
