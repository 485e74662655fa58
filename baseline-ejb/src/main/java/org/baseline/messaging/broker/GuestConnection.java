package org.baseline.messaging.broker;

import java.util.Optional;
import org.baseline.nats.Broker;
import org.baseline.nats.BrokerAddress;
import org.baseline.nats.Login;
import org.baseline.nats.Trust;
import org.jspecify.annotations.Nullable;

/** One route's link to a peer's broker, made anew when it breaks or the peer moves. */
public final class GuestConnection {
  private record Link(BrokerAddress address, Optional<GuestLogin> login, Broker broker) {}

  private volatile @Nullable Link link;

  public Broker to(BrokerAddress address, Optional<GuestLogin> login, Trust trust) {
    Link present = link;
    if (present != null
        && present.address().equals(address)
        && present.login().equals(login)
        && present.broker().isConnected()) {
      return present.broker();
    }
    close();
    Broker broker =
        Broker.asGuest(
            address,
            login.map(guest -> new Login(guest.user(), guest.password())).orElse(null),
            trust);
    link = new Link(address, login, broker);
    return broker;
  }

  public void close() {
    Link present = link;
    link = null;
    if (present != null) {
      present.broker().close();
    }
  }
}
