package org.baseline.identity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.security.interfaces.RSAPublicKey;
import java.util.List;
import org.baseline.api.Responses;
import org.baseline.api.access.Open;
import org.baseline.platform.Json;
import org.baseline.vault.RsaPublicKeys;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import tools.jackson.databind.JsonNode;

/** The public key with which anyone can check this node's tokens. */
@Path("/.well-known")
@RequestScoped
@Produces(APPLICATION_JSON)
@Tag(name = "Tokens")
public class WellKnownResource {
  record ProvideKey(
      String kid,
      String fingerprint,
      @Schema(description = "PEM") String publicKey,
      @Schema(description = "The modulus, in decimal") String n,
      @Schema(description = "The exponent, in hexadecimal") String e) {}

  @Inject TokenSigner signer;

  @GET
  @Open
  @Path("jwks.json")
  @Operation(summary = "The token keys as a JWK set of RFC 7517")
  public JsonNode jwks() {
    return Json.tree(new JWKSet(signer.publicKey()).toString());
  }

  @GET
  @Open
  @Path("jwks")
  @Operation(summary = "Another name for /.well-known/keys")
  @APIResponseSchema(ProvideKey[].class)
  public Response olderName() throws JOSEException {
    return keys();
  }

  @GET
  @Open
  @Path("keys")
  @Operation(summary = "The token keys as Provide's array")
  @APIResponseSchema(ProvideKey[].class)
  public Response keys() throws JOSEException {
    RSAKey jwk = signer.publicKey();
    RSAPublicKey key = jwk.toRSAPublicKey();
    return Responses.ok(
        List.of(
            new ProvideKey(
                jwk.getKeyID(),
                RsaPublicKeys.fingerprint(key),
                RsaPublicKeys.pem(key),
                key.getModulus().toString(),
                key.getPublicExponent().toString(16))));
  }
}
