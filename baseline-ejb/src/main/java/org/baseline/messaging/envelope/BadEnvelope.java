package org.baseline.messaging.envelope;

/** An envelope that will never be good. The message quotes nothing from it, so it may be logged. */
public final class BadEnvelope extends RuntimeException {
  public BadEnvelope(String reason) {
    super(reason, null, false, false);
  }
}
