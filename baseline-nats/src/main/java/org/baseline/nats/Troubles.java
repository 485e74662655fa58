package org.baseline.nats;

import io.nats.client.Connection;
import io.nats.client.ErrorListener;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Hears why a link fails, which the client leaves out of the exception that it throws. */
final class Troubles implements ErrorListener {
  private static final Logger LOG = Logger.getLogger(Troubles.class.getName());

  private final BrokerAddress address;
  private final CompletableFuture<Throwable> first = new CompletableFuture<>();

  Troubles(BrokerAddress address) {
    this.address = address;
  }

  /** The client calls its listener on another thread, so the cause may still be on its way. */
  Throwable firstOr(Throwable fallback) {
    return first.completeOnTimeout(fallback, 1, TimeUnit.SECONDS).join();
  }

  @Override
  public void errorOccurred(Connection connection, String error) {
    first.complete(new IOException(error));
    LOG.warning(() -> "the broker at " + address + " says: " + error);
  }

  @Override
  public void exceptionOccurred(Connection connection, Exception failure) {
    first.complete(failure);
    LOG.log(Level.FINE, "the link to the broker at " + address + " failed", failure);
  }
}
