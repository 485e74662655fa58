package org.baseline.chain;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import org.baseline.api.Api;
import org.baseline.chain.contracts.OrgRegistry;
import org.baseline.chain.contracts.RegistryEntry;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import tools.jackson.databind.JsonNode;

/** The on-chain registry. It is public, so any organization may look up any other. */
@Path(Api.V1 + "/registry/organizations")
@RequestScoped
@Produces(APPLICATION_JSON)
@Tag(name = "Chain")
public class RegistryResource {
  record RegistryEntryView(
      Address address,
      @Schema(description = "As the organization gives it", examples = "Supplier") String name,
      @Schema(examples = "tls://nats.supplier.example:4222") String messagingEndpoint,
      @Schema(description = "The secp256k1 key of the address: x and y in hex") String publicKey,
      @Schema(description = "The JWK that verifies its messages") JsonNode signingKey,
      @Schema(description = "The JWK to which messages are encrypted") JsonNode encryptionKey,
      Address registryContractAddress) {}

  @Inject OrgRegistry registry;

  @GET
  @Path("{address}")
  @Operation(summary = "Look an organization up in the on-chain registry")
  public RegistryEntryView lookUp(@PathParam("address") Address address) {
    RegistryEntry entry =
        registry
            .lookUp(address)
            .orElseThrow(() -> Refusal.notFound("registered organization", address));
    return new RegistryEntryView(
        address,
        entry.name(),
        entry.endpoint(),
        "0x%0128x".formatted(entry.publicKey()),
        Json.tree(entry.signing().toJSONString()),
        Json.tree(entry.encryption().toJSONString()),
        registry.address());
  }
}
