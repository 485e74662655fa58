package org.baseline.delivery;

import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A login in Provide's shape. Which kind it is follows from the fields that are given. */
record SystemAuth(
    @Schema(description = "Only \"none\" has an effect: it removes a stored login.")
        @Nullable String method,
    @Nullable String username,
    @Nullable String password,
    @Schema(description = "Sent as a bearer token.") @Nullable String token,
    @Schema(
            description =
                "For SFTP, with username: the text of a key file, in OpenSSH's form or PEM.")
        @Nullable String privateKey,
    @Schema(description = "What opens private_key, if it is encrypted.")
        @Nullable String passphrase,
    @Schema(description = "Refused if true: the node does not fetch OAuth tokens.")
        boolean requireClientCredentials,
    @Schema(hidden = true) @Nullable String clientId,
    @Schema(hidden = true) @Nullable String clientSecret) {

  /** Null if it holds no login, as when a client sends back what it has read. */
  @Nullable SystemLogin login() {
    if (requireClientCredentials || given(clientId) || given(clientSecret)) {
      throw Refusal.invalid(
          "auth", "client credentials are not supported; give a token, or a username and password");
    }
    if (given(privateKey)) {
      if (given(token) || given(password)) {
        throw Refusal.invalid(
            "auth",
            "give a private_key with no token and no password; what opens it is its passphrase");
      }
      return SystemLogin.byKey(
          Refusal.required("auth.username", username),
          Refusal.required("auth.private_key", privateKey),
          given(passphrase) ? passphrase : null);
    }
    if (given(token) && (given(username) || given(password))) {
      throw Refusal.invalid("auth", "give a token, or a username and password, but not both");
    }
    if (given(token)) {
      return SystemLogin.bearer(Refusal.required("auth.token", token));
    }
    if (given(username) || given(password)) {
      return SystemLogin.basic(
          Refusal.required("auth.username", username), Refusal.required("auth.password", password));
    }
    return "none".equals(method) ? SystemLogin.NONE : null;
  }

  private static boolean given(@Nullable String text) {
    return text != null && !text.isEmpty();
  }
}
