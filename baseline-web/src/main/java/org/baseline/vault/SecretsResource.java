package org.baseline.vault;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.Audited;
import org.baseline.api.access.Tenant;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.MalformedIsBadRequest;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The secrets in a vault. */
@Path(Api.V1 + "/vaults/{id}/secrets")
@RequestScoped
@Produces(APPLICATION_JSON)
@MalformedIsBadRequest
@Tag(name = "Vault")
public class SecretsResource {
  private static final int LONGEST_VALUE = 131_072;

  record NewSecret(
      @Schema(required = true, examples = "ERP login") @Size(max = Api.NAME_LENGTH)
          @Nullable String name,
      @Schema(required = true, description = "Any label of yours", examples = "password")
          @Size(max = Api.NAME_LENGTH)
          @Nullable String type,
      @Schema(required = true, examples = "a long passphrase") @Size(max = LONGEST_VALUE)
          @Nullable String value,
      @Nullable String description) {}

  record SecretView(
      UUID id,
      Instant createdAt,
      UUID vaultId,
      String name,
      String type,
      @Nullable String description,
      @Schema(description = "Only when this one secret is asked for")
          @JsonInclude(JsonInclude.Include.NON_NULL)
          @Nullable String value) {
    static SecretView of(VaultSecret secret, @Nullable String value) {
      VaultSecret.Label label = secret.label();
      return new SecretView(
          secret.id(),
          secret.createdAt(),
          secret.vaultId(),
          label.name(),
          label.type(),
          label.description(),
          value);
    }
  }

  @Inject Vaults vaults;
  @Inject Tenant tenant;

  @POST
  @Idempotent
  @Operation(summary = "Store a secret")
  @APIResponseSchema(value = SecretView.class, responseCode = "201")
  public Response store(@PathParam("id") UUID vaultId, NewSecret request) {
    Vault vault = vaults.get(tenant.id(), vaultId);
    var label =
        new VaultSecret.Label(
            Refusal.required("name", request.name()),
            Refusal.required("type", request.type()),
            request.description());
    String value = Refusal.required("value", request.value());
    return Responses.created(
        SecretView.of(vaults.addSecret(tenant.id(), vault.id(), label, value), null));
  }

  @GET
  @Operation(summary = "List a vault's secrets, without their values")
  @APIResponseSchema(SecretView[].class)
  public Response list(
      @PathParam("id") UUID vaultId,
      @QueryParam("type") @Nullable String type,
      @BeanParam Paging paging) {
    return Responses.page(
        vaults
            .secrets(tenant.id(), vaultId, type, paging.request())
            .map(secret -> SecretView.of(secret, null)));
  }

  @GET
  @Path("{secret_id}")
  @Audited
  @Operation(summary = "Read a secret with its value; not for auditors")
  @APIResponseSchema(SecretView.class)
  public Response read(@PathParam("id") UUID vaultId, @PathParam("secret_id") UUID id) {
    tenant.requireOperator();
    VaultSecret secret = vaults.secret(tenant.id(), vaultId, id);
    // It may hold an admin's token.
    if (secret.isManaged()) {
      tenant.requireAdmin();
    }
    return Responses.ok(SecretView.of(secret, vaults.reveal(secret)));
  }

  @DELETE
  @Path("{secret_id}")
  @Operation(summary = "Delete a secret")
  @APIResponse(responseCode = "204")
  public Response delete(@PathParam("id") UUID vaultId, @PathParam("secret_id") UUID id) {
    vaults.deleteSecret(tenant.id(), vaultId, id);
    return Responses.noContent();
  }
}
