package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.vault.Sealer;

/** Seals a system's login and signing secret, so that they open for that system alone. */
@ApplicationScoped
class SystemSecrets {
  record Secrets(SystemLogin login, String signingSecret) {
    @Override
    public String toString() {
      return "a system's secrets";
    }
  }

  @Inject Sealer sealer;

  byte[] seal(UUID organizationId, UUID systemId, Secrets secrets) {
    return sealer.seal(Json.MAPPER.writeValueAsBytes(secrets), purpose(organizationId, systemId));
  }

  Secrets of(SystemOfRecord system) {
    byte[] clear =
        sealer.open(system.sealedSecrets(), purpose(system.organizationId(), system.id()));
    return Json.MAPPER.readValue(clear, Secrets.class);
  }

  private static String purpose(UUID organizationId, UUID systemId) {
    return "system/1/" + organizationId + "/" + systemId;
  }
}
