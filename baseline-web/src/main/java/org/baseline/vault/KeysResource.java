package org.baseline.vault;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonAlias;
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
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.ReadOnly;
import org.baseline.api.access.Tenant;
import org.baseline.api.idempotency.IdempotencyKey;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.MalformedIsBadRequest;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The keys in a vault, and what can be done with them. */
@Path(Api.V1 + "/vaults/{id}/keys")
@RequestScoped
@Produces(APPLICATION_JSON)
@MalformedIsBadRequest
@Tag(name = "Vault")
public class KeysResource {
  /** Characters. The ciphertext of the longest clear text fits in a request to decrypt it. */
  static final int LONGEST_MESSAGE = 2_097_152;

  private static final int LONGEST_CLEAR_BYTES = 1_000_000;

  record NewKey(
      @Schema(
              required = true,
              description =
                  "secp256k1, Ed25519, babyJubJub, BIP39, RSA-2048, RSA-3072, RSA-4096, AES-256-GCM or ChaCha20",
              examples = "secp256k1")
          @Nullable String spec,
      @Schema(required = true, examples = "Payments") @Size(max = Api.NAME_LENGTH)
          @Nullable String name,
      @Nullable String description,
      @Schema(description = "symmetric or asymmetric; follows from spec") @Nullable String type,
      @Schema(description = "sign/verify or encrypt/decrypt; follows from spec")
          @Nullable String usage,
      @Schema(description = "Imports a BIP39 wallet") @Nullable String mnemonic,
      @Schema(description = "Refused: no private key leaves the node") boolean ephemeral) {}

  record Signing(
      @Schema(
              required = true,
              description = "Hexadecimal; 32 bytes for secp256k1 and BIP39",
              examples = "48656c6c6f")
          @Size(max = LONGEST_MESSAGE)
          @Nullable String message,
      @Nullable SigningOptions options) {}

  @JsonInclude(JsonInclude.Include.NON_NULL)
  record SignatureView(
      String signature, @Nullable Address address, @Nullable String hdDerivationPath) {}

  record SignatureCheck(
      @Schema(required = true, examples = "48656c6c6f") @Size(max = LONGEST_MESSAGE)
          @Nullable String message,
      @Schema(required = true, description = "Hexadecimal", examples = "e556…100b")
          @Nullable String signature,
      @Nullable SigningOptions options) {}

  record SignatureVerdict(boolean verified) {}

  record CipherRequest(
      @Schema(
              required = true,
              description = "Text to encrypt, or hexadecimal to decrypt",
              examples = "Hello")
          @JsonAlias("message")
          @Size(max = LONGEST_MESSAGE)
          @Nullable String data,
      @Schema(description = "Makes symmetric encryption repeatable; safe to reuse")
          @Nullable String nonce) {}

  record CipherResult(String data) {}

  record Derivation(
      @Schema(description = "Needed for a symmetric key", examples = "invoices")
          @Nullable String context,
      @Schema(description = "Needed for a symmetric key", examples = "Invoice key")
          @Size(max = Api.NAME_LENGTH)
          @Nullable String name,
      @Nullable String description,
      @Schema(description = "Random unless given", examples = "1") @Nullable Long nonce,
      @Schema(description = "For a BIP39 key") @Nullable String hdDerivationPath) {}

  @Inject Vaults vaults;
  @Inject Keyring keyring;
  @Inject Tenant tenant;
  @Inject IdempotencyKey idempotencyKey;

  @POST
  @Idempotent(transactional = false)
  @Operation(summary = "Create a key")
  @APIResponseSchema(value = KeyView.class, responseCode = "201")
  public Response create(@PathParam("id") UUID vaultId, NewKey request) {
    Vault vault = vault(vaultId);
    KeySpec spec = KeySpec.named(Refusal.required("spec", request.spec()));
    spec.requireFitting(request.type(), request.usage());
    if (request.ephemeral()) {
      throw Refusal.invalid(
          "ephemeral", "ephemeral is not offered: no private key leaves the node");
    }
    return Responses.created(
        KeyView.of(
            keyring.create(
                vault,
                idempotencyKey.objectId(),
                spec,
                Refusal.required("name", request.name()),
                request.description(),
                request.mnemonic())));
  }

  @GET
  @Operation(summary = "List a vault's keys")
  @APIResponseSchema(KeyView[].class)
  public Response list(
      @PathParam("id") UUID vaultId,
      @QueryParam("spec") @Nullable String spec,
      @QueryParam("type") @Nullable String type,
      @BeanParam Paging paging) {
    List<KeySpec> specs =
        Stream.of(KeySpec.values())
            .filter(each -> spec == null || each.label().equalsIgnoreCase(spec))
            .filter(each -> type == null || each.type().equals(type))
            .toList();
    return Responses.page(keyring.list(vault(vaultId), specs, paging.request()).map(KeyView::of));
  }

  @GET
  @Path("{key_id}")
  @Operation(summary = "Describe a key")
  @APIResponseSchema(KeyView.class)
  public Response get(@PathParam("id") UUID vaultId, @PathParam("key_id") UUID id) {
    return Responses.ok(KeyView.of(keyring.get(vault(vaultId), id)));
  }

  @DELETE
  @Path("{key_id}")
  @Operation(summary = "Delete a key for good")
  @APIResponse(responseCode = "204")
  public Response delete(@PathParam("id") UUID vaultId, @PathParam("key_id") UUID id) {
    keyring.delete(vault(vaultId), id);
    return Responses.noContent();
  }

  @POST
  @Path("{key_id}/sign")
  @Operation(summary = "Sign a message")
  @APIResponseSchema(value = SignatureView.class, responseCode = "201")
  public Response sign(
      @PathParam("id") UUID vaultId, @PathParam("key_id") UUID id, Signing request) {
    Keyring.Signed signed =
        keyring.sign(
            usable(vaultId, id),
            Hex.parse("message", request.message()),
            SigningOptions.of(request.options()));
    return Responses.created(
        new SignatureView(Hex.format(signed.signature()), signed.address(), signed.path()));
  }

  @POST
  @Path("{key_id}/verify")
  @ReadOnly
  @Operation(summary = "Check a signature; a wrong one is 200 with false")
  @APIResponseSchema(SignatureVerdict.class)
  public Response verify(
      @PathParam("id") UUID vaultId, @PathParam("key_id") UUID id, SignatureCheck request) {
    return Responses.ok(
        new SignatureVerdict(
            keyring.verifies(
                usable(vaultId, id),
                Hex.parse("message", request.message()),
                Hex.parse("signature", request.signature()),
                SigningOptions.of(request.options()))));
  }

  @POST
  @Path("{key_id}/encrypt")
  @Operation(summary = "Encrypt text, to hexadecimal")
  @APIResponseSchema(value = CipherResult.class, responseCode = "200")
  public Response encrypt(
      @PathParam("id") UUID vaultId, @PathParam("key_id") UUID id, CipherRequest request) {
    VaultKey key = usable(vaultId, id);
    byte[] clear = Refusal.required("data", request.data()).getBytes(UTF_8);
    if (clear.length > LONGEST_CLEAR_BYTES) {
      throw Refusal.invalid("data", "data must have at most " + LONGEST_CLEAR_BYTES + " bytes");
    }
    return Responses.ok(new CipherResult(Hex.format(keyring.encrypt(key, clear, request.nonce()))));
  }

  @POST
  @Path("{key_id}/decrypt")
  @Operation(summary = "Decrypt hexadecimal, to text")
  @APIResponseSchema(value = CipherResult.class, responseCode = "200")
  public Response decrypt(
      @PathParam("id") UUID vaultId, @PathParam("key_id") UUID id, CipherRequest request) {
    byte[] clear = keyring.decrypt(usable(vaultId, id), Hex.parse("data", request.data()));
    try {
      return Responses.ok(
          new CipherResult(UTF_8.newDecoder().decode(ByteBuffer.wrap(clear)).toString()));
    } catch (CharacterCodingException e) {
      throw Refusal.invalid("data", "data decrypts to bytes that are not UTF-8 text");
    }
  }

  @POST
  @Path("{key_id}/derive")
  @Idempotent
  @Operation(summary = "Derive a new key from a symmetric one, or an account of a BIP39 wallet")
  @APIResponseSchema(value = KeyView.class, responseCode = "201")
  public Response derive(
      @PathParam("id") UUID vaultId, @PathParam("key_id") UUID id, Derivation request) {
    VaultKey key = usable(vaultId, id);
    if (key.spec() == KeySpec.BIP39) {
      String path = Objects.requireNonNullElse(request.hdDerivationPath(), HdWallet.FIRST_ACCOUNT);
      return Responses.created(KeyView.of(key, keyring.account(key, path), path));
    }
    if (!key.spec().isSymmetric()) {
      throw Refusal.invalid(
          "spec", "nothing can be derived from a key of spec " + key.spec().label());
    }
    return Responses.created(
        KeyView.of(
            keyring.derive(
                key,
                request.nonce(),
                Refusal.required("context", request.context()),
                Refusal.required("name", request.name()),
                request.description())));
  }

  private Vault vault(UUID id) {
    return vaults.get(tenant.id(), id);
  }

  private VaultKey usable(UUID vaultId, UUID id) {
    return keyring.get(vault(vaultId), id).requireNotProtocol();
  }
}
