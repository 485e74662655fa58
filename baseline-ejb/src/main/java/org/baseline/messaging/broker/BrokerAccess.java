package org.baseline.messaging.broker;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;
import org.baseline.messaging.Bodies;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.jspecify.annotations.Nullable;

/** What partners need to publish at our broker, and what we need to publish at theirs. */
@ApplicationScoped
public class BrokerAccess {
  @Inject StoredGuestLogins logins;
  @Inject Bodies bodies;

  private @Nullable BrokerSettings settings;

  /** Where partners find our broker. It holds no secret. */
  public String endpoint() {
    return settings().publicAddress().toString();
  }

  public Optional<GuestLogin> guestLogin() {
    return Optional.ofNullable(settings().guest())
        .map(guest -> new GuestLogin(guest.user(), guest.password()));
  }

  @Transactional
  public void remember(UUID organizationId, Address peer, GuestLogin login) {
    byte[] body = Json.MAPPER.writeValueAsBytes(login);
    logins.put(organizationId, peer, bodies.seal(Bodies.Kind.GUEST_LOGIN, body));
  }

  public Optional<GuestLogin> remembered(UUID organizationId, Address peer) {
    return logins
        .find(organizationId, peer)
        .map(body -> bodies.open(Bodies.Kind.GUEST_LOGIN, body))
        .map(body -> Json.MAPPER.readValue(body, GuestLogin.class));
  }

  public synchronized BrokerSettings settings() {
    if (settings == null) {
      settings = BrokerSettings.read();
    }
    return settings;
  }
}
