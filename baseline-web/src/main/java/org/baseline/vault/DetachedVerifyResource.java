package org.baseline.vault;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.access.ReadOnly;
import org.baseline.api.json.MalformedIsBadRequest;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Checks a signature against a public key that is in no vault. */
@Path(Api.V1 + "/verify")
@RequestScoped
@Produces(APPLICATION_JSON)
@MalformedIsBadRequest
@Tag(name = "Vault")
public class DetachedVerifyResource {
  record DetachedSignatureCheck(
      @Schema(required = true, examples = "Ed25519") @Nullable String spec,
      @Schema(required = true, description = "Hexadecimal, or PEM for RSA", examples = "d75a…511a")
          @Nullable String publicKey,
      @Schema(required = true, examples = "48656c6c6f") @Size(max = KeysResource.LONGEST_MESSAGE)
          @Nullable String message,
      @Schema(required = true, description = "Hexadecimal", examples = "e556…100b")
          @Nullable String signature,
      @Schema(description = "RSA needs algorithm") @Nullable SigningOptions options) {}

  @POST
  @ReadOnly
  @Operation(summary = "Check a signature against any public key; a wrong one is 200 with false")
  @APIResponseSchema(value = KeysResource.SignatureVerdict.class, responseCode = "200")
  public Response verify(DetachedSignatureCheck request) {
    KeySpec spec = KeySpec.named(Refusal.required("spec", request.spec()));
    String algorithm = SigningOptions.of(request.options()).algorithm();
    if (spec.isRsa()) {
      Refusal.required("options.algorithm", algorithm);
    }
    return Responses.ok(
        new KeysResource.SignatureVerdict(
            Keyring.signing(spec)
                .verifies(
                    Refusal.required("public_key", request.publicKey()),
                    Hex.parse("message", request.message()),
                    Hex.parse("signature", request.signature()),
                    algorithm)));
  }
}
