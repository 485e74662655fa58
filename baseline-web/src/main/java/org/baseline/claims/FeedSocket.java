package org.baseline.claims;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.websocket.CloseReason;
import jakarta.websocket.Session;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.baseline.api.errors.VerificationError;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** The sending side of one feed. */
record FeedSocket(Session session) {
  private static final Logger LOG = Logger.getLogger(FeedSocket.class.getName());

  /** A client that does not read must not hold the sender's thread for longer. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  @JsonInclude(JsonInclude.Include.NON_NULL)
  private record Frame(String type, @Nullable Long position, @Nullable Object data) {}

  /** Says false once the client has gone. */
  boolean send(String type, @Nullable Long position, @Nullable Object data) {
    try {
      session
          .getAsyncRemote()
          .sendText(Json.write(new Frame(type, position, data)))
          .get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      return true;
    } catch (ExecutionException | TimeoutException | IllegalStateException gone) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  void refuse(Refusal refusal) {
    VerificationError.Cause cause = VerificationError.Cause.of(refusal);
    send("error", null, cause);
    close(new CloseReason(CloseReason.CloseCodes.VIOLATED_POLICY, cause.code()));
  }

  void close(CloseReason reason) {
    try {
      session.close(reason);
    } catch (IOException | IllegalStateException e) {
      LOG.log(Level.FINE, "a feed was closed already", e);
    }
  }
}
