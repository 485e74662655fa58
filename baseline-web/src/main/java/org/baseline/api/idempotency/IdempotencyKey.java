package org.baseline.api.idempotency;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.identity.Caller;
import org.baseline.identity.Role;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;

/** The current request's {@code Idempotency-Key}, and what tells this request from another. */
@RequestScoped
public class IdempotencyKey {
  public static final String HEADER = "Idempotency-Key";
  private static final UUID NOBODY = new UUID(0, 0);

  @Inject Caller caller;

  private final UUID unkeyed = UUID.randomUUID();
  private @Nullable String key;
  private String target = "";
  private byte[] body = {};

  /** An id that is the same whenever this caller sends this key, and random without a key. */
  public UUID objectId() {
    if (key == null) {
      return unkeyed;
    }
    return Sha256.uuid(
        caller.organization().orElse(NOBODY), caller.userId().orElse(NOBODY) + "/" + key);
  }

  public void noteRequest(@Nullable String header, String methodAndUri) {
    if (header != null && (header.isBlank() || header.length() > Api.NAME_LENGTH)) {
      throw Refusal.invalid(HEADER, HEADER + " must have 1 to " + Api.NAME_LENGTH + " characters");
    }
    key = header;
    target = methodAndUri;
  }

  public void noteBody(byte[] bytes) {
    body = bytes;
  }

  boolean isGiven() {
    return key != null;
  }

  /** The role is part of it, so that a lesser credential cannot replay an admin's answer. */
  String fingerprint() {
    String role = caller.role().map(Role::name).orElse("");
    return Sha256.hex(String.join("\n", role, target, Sha256.hex(body)));
  }
}
