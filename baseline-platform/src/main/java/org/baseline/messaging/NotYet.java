package org.baseline.messaging;

import jakarta.ejb.ApplicationException;

/** A message or job came before something that it needs, and is to be tried again soon. */
@ApplicationException(rollback = true)
public class NotYet extends RuntimeException {
  public NotYet(String reason) {
    super(reason, null, false, false);
  }
}
