package org.baseline.nats;

import org.jspecify.annotations.Nullable;

/** A broker cannot be reached or would not do what was asked; it may later. */
public final class BrokerUnavailable extends RuntimeException {
  BrokerUnavailable(String message, @Nullable Throwable cause) {
    super(cause == null ? message : message + ": " + cause.getMessage(), cause);
  }
}
