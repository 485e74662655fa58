package org.baseline.messaging;

/** An envelope that will never be good. The message quotes nothing from it, so it may be logged. */
final class BadEnvelope extends RuntimeException {
  BadEnvelope(String reason) {
    super(reason, null, false, false);
  }
}
