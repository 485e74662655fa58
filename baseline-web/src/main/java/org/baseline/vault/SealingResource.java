package org.baseline.vault;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.access.AdminOnly;
import org.baseline.api.json.MalformedIsBadRequest;
import org.baseline.api.json.Required;
import org.baseline.platform.Entropy;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/**
 * Provide's routes for sealing. Here a node unseals itself from its settings, and stays unsealed.
 */
@Path(Api.V1)
@RequestScoped
@Produces(APPLICATION_JSON)
@AdminOnly
@MalformedIsBadRequest
@Tag(name = "Vault")
public class SealingResource {
  record MasterKey(
      @Schema(required = true, description = "64 hexadecimal digits", examples = "3fa9…71c2")
          @Required
          String key) {}

  @Inject Sealer sealer;

  @POST
  @Path("unsealerkey")
  @Operation(summary = "Draw a key that is fit to be a master key; the node does not keep it")
  @APIResponseSchema(value = MasterKey.class, responseCode = "201")
  public Response draw() {
    return Responses.created(new MasterKey(Hex.format(Entropy.bytes(Aead.KEY_LENGTH))));
  }

  @POST
  @Path("unseal")
  @Operation(summary = "Check a copy of the master key; the node is already unsealed")
  @APIResponse(responseCode = "204")
  public Response unseal(MasterKey request) {
    byte[] key = Hex.parse("key", request.key(), Aead.KEY_LENGTH);
    if (!sealer.isMasterKey(new SealingKey(key))) {
      throw Refusal.invalid("key", "key is not this node's master key");
    }
    return Responses.noContent();
  }

  @POST
  @Path("seal")
  @Operation(summary = "Refused: sealing would stop every organization on the node")
  @APIResponse(responseCode = "403")
  public Response seal() {
    throw Refusal.forbidden(
        "a running node cannot be sealed, since that would stop all its organizations; stop it and"
            + " take its master key away");
  }
}
