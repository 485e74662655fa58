package org.baseline.api.access;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.UriInfo;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.api.Api;
import org.baseline.api.json.Expectations;
import org.baseline.api.json.Parameters;
import org.baseline.platform.Refusal;

/**
 * Provide's Ident relays {@code /organizations/ID/vaults} to its Vault. Here those paths are other
 * names for {@code /vaults}, and the guard checks that the caller can act for that organization.
 */
public final class VaultAlias {
  private static final String ORGANIZATION = VaultAlias.class.getName();
  private static final Pattern PATH =
      Pattern.compile("/?api/v1/organizations/([^/]+)(/vaults(?:/.*)?)");

  private VaultAlias() {}

  public static void resolve(ContainerRequestContext request) {
    UriInfo uri = request.getUriInfo();
    Matcher alias = PATH.matcher(uri.getPath(false));
    if (alias.matches()) {
      request.setProperty(ORGANIZATION, alias.group(1));
      request.setRequestUri(
          uri.getBaseUriBuilder()
              .path(Api.V1 + alias.group(2))
              .replaceQuery(uri.getRequestUri().getRawQuery())
              .build());
    }
  }

  /** The organization that the request's path named, if it came by the alias. */
  static Optional<UUID> organizationOf(ContainerRequestContext request) {
    if (!(request.getProperty(ORGANIZATION) instanceof String id)) {
      return Optional.empty();
    }
    if (!Parameters.UUID_FORM.matcher(id).matches()) {
      throw Refusal.invalid("id", "id must be " + Expectations.of(UUID.class));
    }
    return Optional.of(UUID.fromString(id));
  }
}
