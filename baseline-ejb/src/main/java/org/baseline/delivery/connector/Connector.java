package org.baseline.delivery.connector;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.delivery.SystemEvent;
import org.baseline.delivery.SystemLogin;
import org.baseline.delivery.SystemOfRecord;
import org.baseline.delivery.SystemType;

/**
 * Speaks to one type of system. There is one application-scoped bean for each {@link SystemType}
 * but the ephemeral one. The node keeps the queue, the order, the retries and the health; each call
 * that connects runs on a thread of that system's own, with no transaction.
 */
public interface Connector {
  SystemType type();

  /** Throws a Refusal for what can be seen to be wrong without a connection. */
  void check(SystemOfRecord.Profile profile, SystemLogin login);

  /**
   * Names the server that a checked profile sends the login to. If a change makes it another, the
   * admin must give the login again.
   */
  String serverOf(SystemOfRecord.Profile profile);

  /** Connects with a checked profile, and throws a Refusal that names the field at fault. */
  void tryOut(UUID organizationId, SystemOfRecord.Profile profile, SystemLogin login);

  /**
   * Hands one notice over, before its deadline. A notice may come again after a crash.
   *
   * @throws IOException to have it tried again later; {@link Declined} can say more
   * @throws Refusal if trying again would mend nothing, which makes it a dead letter at once
   */
  void deliver(ConnectedSystem system, Delivery delivery) throws IOException;

  /** How many notices, each of another instance, a healthy system gets at once. */
  default int mostAtOnce() {
    return 1;
  }

  /** What a new system subscribes to unless it says. */
  default List<SystemEvent> usualEvents() {
    return List.of(SystemEvent.RECORD_AGREED);
  }

  /** Where the system is, if its profile alone does not tell. */
  default Optional<String> locationOf(UUID organizationId, SystemOfRecord.Profile profile) {
    return Optional.empty();
  }

  /** Whether {@link #collect} is to be called. */
  default boolean collects() {
    return false;
  }

  /**
   * Takes what the system has for the node, until the round's deadline. It may run while a notice
   * is delivered. Whatever it throws fails the round, and the next comes after a longer pause.
   */
  default void collect(ConnectedSystem system, Round round) throws IOException {}
}
