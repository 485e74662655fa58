package org.baseline.claims;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.control.ActivateRequestContext;
import jakarta.inject.Inject;
import jakarta.websocket.CloseReason;
import java.util.Map;
import java.util.UUID;
import org.baseline.api.json.JsonBinding;
import org.baseline.api.json.JsonBodies;
import org.baseline.claims.model.VerificationObject;
import org.baseline.events.EventStreams;
import org.baseline.events.LoggedEvent;
import org.baseline.events.Subscriber;
import org.baseline.identity.Authenticator;
import org.baseline.identity.Caller;
import org.baseline.platform.CamelCase;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Readiness;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** Admits a feed's client, and gives it the objects that the organization's event log names. */
@ApplicationScoped
class FeedSubscriptions {
  private static final Map<String, String> FRAME_TYPES =
      Map.of(VerificationObjects.CREATED, "vo_created", VerificationObjects.UPDATED, "vo_updated");

  @CamelCase
  record Subscription(@Nullable String token, @Nullable String apiKey, @Nullable Long after) {}

  @Inject Readiness readiness;
  @Inject Authenticator authenticator;
  @Inject Caller caller;
  @Inject EventStreams streams;
  @Inject VerificationObjects objects;

  @ActivateRequestContext
  void open(String message, FeedSocket socket) {
    readiness
        .obstacle()
        .ifPresent(
            obstacle -> {
              throw new Refusal(ErrorCode.UNAVAILABLE, obstacle);
            });
    Subscription request =
        JsonBinding.bind(
            JsonBodies.parse(message.getBytes(UTF_8), ErrorCode.INVALID), Subscription.class);
    if (request.token() != null) {
      authenticator.admitToken(request.token());
    } else if (request.apiKey() != null) {
      authenticator.admitApiKey(request.apiKey());
    }
    if (caller.holdsRefreshToken() || caller.organization().isEmpty()) {
      throw new Refusal(
          ErrorCode.UNAUTHENTICATED, "the first message needs an organization's token or apiKey");
    }
    streams.open(
        caller.organizationId(), request.after(), new Feed(caller.organizationId(), socket));
  }

  private final class Feed implements Subscriber {
    private final UUID organizationId;
    private final FeedSocket socket;
    private boolean greeted;

    Feed(UUID organizationId, FeedSocket socket) {
      this.organizationId = organizationId;
      this.socket = socket;
    }

    @Override
    public boolean heartbeat(long position) {
      String type = greeted ? "heartbeat" : "subscribed";
      greeted = true;
      return socket.send(type, position, null);
    }

    @Override
    public boolean send(LoggedEvent event) {
      String type = FRAME_TYPES.get(event.type());
      if (type == null) {
        return true;
      }
      String voId = Json.read(event.data(), VerificationObjects.Changed.class).voId();
      return socket.send(
          type, event.position(), VerificationObject.of(objects.get(organizationId, voId)));
    }

    @Override
    public void close() {
      socket.close(
          new CloseReason(
              CloseReason.CloseCodes.NORMAL_CLOSURE, "subscribe again, after the last position"));
    }
  }
}
