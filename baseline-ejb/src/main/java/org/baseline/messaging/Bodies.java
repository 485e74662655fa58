package org.baseline.messaging;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.baseline.vault.Sealer;

/** Seals what this context keeps in the database, each kind for its own purpose. */
@ApplicationScoped
public class Bodies {
  public enum Kind {
    MESSAGE,
    JOB,
    CHUNK,
    ARTIFACT,
    GUEST_LOGIN;

    private String purpose() {
      return "messaging/1/" + name();
    }
  }

  @Inject Sealer sealer;

  public byte[] seal(Kind kind, byte[] clear) {
    return sealer.seal(clear, kind.purpose());
  }

  public byte[] open(Kind kind, byte[] sealed) {
    return sealer.open(sealed, kind.purpose());
  }
}
