package org.baseline.vault;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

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
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.Tenant;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.MalformedIsBadRequest;
import org.baseline.api.json.Required;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** An organization's vaults. */
@Path(Api.V1 + "/vaults")
@RequestScoped
@Produces(APPLICATION_JSON)
@MalformedIsBadRequest
@Tag(name = "Vault")
public class VaultsResource {
  record NewVault(
      @Schema(required = true, examples = "Treasury") @Size(max = Api.NAME_LENGTH) @Required
          String name,
      @Nullable String description) {}

  record VaultView(UUID id, Instant createdAt, String name, @Nullable String description) {
    static VaultView of(Vault vault) {
      return new VaultView(vault.id(), vault.createdAt(), vault.name(), vault.description());
    }
  }

  @Inject Vaults vaults;
  @Inject Tenant tenant;

  @POST
  @Idempotent
  @Operation(summary = "Create a vault")
  @APIResponseSchema(value = VaultView.class, responseCode = "201")
  public Response create(NewVault request) {
    return Responses.created(
        VaultView.of(vaults.create(tenant.id(), request.name(), request.description())));
  }

  @GET
  @Operation(summary = "List the vaults; the first is the default one")
  @APIResponseSchema(VaultView[].class)
  public Response list(@BeanParam Paging paging) {
    return Responses.page(vaults.list(tenant.id(), paging.request()).map(VaultView::of));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete an empty vault")
  @APIResponse(responseCode = "204")
  public Response delete(@PathParam("id") UUID id) {
    vaults.delete(tenant.id(), id);
    return Responses.noContent();
  }
}
