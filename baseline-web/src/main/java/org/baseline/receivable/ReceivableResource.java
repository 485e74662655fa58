package org.baseline.receivable;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.execution.InstanceKey;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.Keys;

@RequestScoped
@Path(Api.V1 + "/workflows/{id}/executions/{executionId}/receivable")
@Produces(APPLICATION_JSON)
@Tag(name = "Receivables")
public class ReceivableResource {
  record TransferRequest(
      @Schema(
              description = "The buyer's address. With capitals, its checksum must be right.",
              required = true,
              examples = "0x8f3a1c5e7b9d2046a1b3c5d7e9f0284c6e8a0b1d")
          @Nullable String to) {
    /** A sale cannot be undone, so a slip of the hand is caught where EIP-55 allows it. */
    Address buyer() {
      String text = Refusal.required("to", to);
      if (!text.matches("0x\\p{XDigit}{40}")) {
        throw Refusal.invalid("to", "to must be an address: 0x and 40 hexadecimal digits");
      }
      if (!text.matches("0x([0-9a-f]+|[0-9A-F]+)") && !text.equals(Keys.toChecksumAddress(text))) {
        throw Refusal.invalid("to", "to is mistyped: its capitals do not match its checksum");
      }
      return new Address(text);
    }
  }

  @Inject Caller caller;
  @Inject Receivables receivables;

  @GET
  @Operation(summary = "Read who holds the token of a final record")
  public ReceivableView read(@PathParam("id") UUID id, @PathParam("executionId") UUID executionId) {
    return receivables.read(keyOf(id), executionId);
  }

  @POST
  @Idempotent
  @Operation(
      summary = "Mint the token of a final record that this organization proposed",
      description = "It is minting until a final block has the token, and then unsold.")
  @APIResponseSchema(value = ReceivableView.class, responseCode = "202")
  public Response mint(@PathParam("id") UUID id, @PathParam("executionId") UUID executionId) {
    return Responses.accepted(receivables.mint(keyOf(id), executionId));
  }

  @POST
  @Path("transfer")
  @Idempotent
  @Operation(
      summary = "Transfer an unsold token to its buyer, which cannot be undone",
      description =
          "It is selling until a final block has the sale, and then sold. After a failure it is unsold, with a reason.")
  @APIResponseSchema(value = ReceivableView.class, responseCode = "202")
  public Response transfer(
      @PathParam("id") UUID id,
      @PathParam("executionId") UUID executionId,
      TransferRequest request) {
    return Responses.accepted(receivables.sell(keyOf(id), executionId, request.buyer()));
  }

  private InstanceKey keyOf(UUID instanceId) {
    return new InstanceKey(caller.organizationId(), instanceId);
  }
}
