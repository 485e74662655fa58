package org.baseline.messaging.broker;

import java.nio.file.Path;
import org.baseline.nats.BrokerAddress;
import org.baseline.nats.Login;
import org.baseline.nats.Trust;
import org.baseline.platform.Setting;
import org.jspecify.annotations.Nullable;

/** How this node reaches its broker, and how it tells partners to. */
public record BrokerSettings(
    BrokerAddress address,
    BrokerAddress publicAddress,
    @Nullable Login login,
    @Nullable Login guest,
    Trust trust) {

  static BrokerSettings read() {
    BrokerAddress address = address(Setting.NATS_URL);
    Login login = login(Setting.NATS_USER, Setting.NATS_PASSWORD);
    Login guest = login(Setting.NATS_GUEST_USER, Setting.NATS_GUEST_PASSWORD);
    if (login != null && guest != null && login.user().equals(guest.user())) {
      throw Setting.NATS_GUEST_USER.wrong("is given to partners, so it must not be our own user");
    }
    return new BrokerSettings(
        address,
        Setting.NATS_PUBLIC_URL.optional().isPresent() ? address(Setting.NATS_PUBLIC_URL) : address,
        login,
        guest,
        Setting.NATS_CA_FILE.optional().isPresent()
            ? Setting.NATS_CA_FILE.as("a file of PEM certificates", file -> Trust.of(Path.of(file)))
            : Trust.of(null));
  }

  private static BrokerAddress address(Setting setting) {
    return setting.as(
        "nats://host:port or tls://host:port with no login in it, or several with commas",
        BrokerAddress::parse);
  }

  private static @Nullable Login login(Setting user, Setting password) {
    return user.optional().isEmpty() && password.optional().isEmpty()
        ? null
        : new Login(user.text(), password.text());
  }
}
