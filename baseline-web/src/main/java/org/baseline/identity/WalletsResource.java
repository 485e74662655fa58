package org.baseline.identity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.access.ForUsers;
import org.baseline.api.access.Open;
import org.baseline.api.json.Required;
import org.baseline.platform.Address;
import org.baseline.platform.CamelCase;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Sign-In with Ethereum (EIP-4361). */
@RequestScoped
@Path(Api.AUTH + "/wallet")
@Produces(APPLICATION_JSON)
@Tag(name = "Sessions")
public class WalletsResource {
  @CamelCase
  record ChallengeRequest(
      @Schema(required = true, examples = "0x8f3a1c5e7b9d2046a1b3c5d7e9f0284c6e8a0b1d")
          @Nullable Address address,
      @Schema(description = "The chain that the wallet is on; 1 unless given")
          @Nullable Long chainId) {}

  @CamelCase
  record SignedChallenge(
      @Schema(
              required = true,
              examples = "node.example wants you to sign in with your Ethereum account: …")
          @Required
          String message,
      @Schema(required = true, description = "By personal_sign", examples = "0x5d99…1b") @Required
          String signature,
      @Schema(description = "Chooses among the user's organizations when signing in")
          @Nullable UUID organizationId) {}

  @CamelCase
  record WalletView(Address address, Instant linkedAt) {
    static WalletView of(Wallet wallet) {
      return new WalletView(wallet.address(), wallet.linkedAt());
    }
  }

  @Inject Wallets wallets;

  @POST
  @Path("challenge")
  @Open
  @Operation(summary = "Get a message for a wallet to sign, good once and for five minutes")
  public WalletChallenge challenge(ChallengeRequest request, @Context HttpServletRequest http) {
    long chainId = Objects.requireNonNullElse(request.chainId(), 1L);
    if (chainId < 1) {
      throw Refusal.invalid("chainId", "chainId must be positive");
    }
    String host =
        http.getLocalAddr().contains(":") ? "[" + http.getLocalAddr() + "]" : http.getLocalAddr();
    URI listener = URI.create(http.getScheme() + "://" + host + ":" + http.getLocalPort());
    return wallets.challenge(Refusal.required("address", request.address()), chainId, listener);
  }

  @POST
  @Path("verify")
  @Open
  @Operation(summary = "Sign in with a linked wallet")
  public SessionTokens verify(SignedChallenge signed) {
    Credentials.Issued issued =
        wallets.signIn(signed.message(), signed.signature(), signed.organizationId());
    return SessionTokens.of(issued, Objects.requireNonNull(issued.refreshToken()));
  }

  @POST
  @Path("link")
  @ForUsers
  @Operation(summary = "Link a wallet to the user, whose own token this needs")
  public WalletView link(SignedChallenge signed) {
    return WalletView.of(wallets.link(signed.message(), signed.signature()));
  }

  @GET
  @ForUsers
  @Operation(summary = "List the user's wallets")
  public List<WalletView> list() {
    return wallets.linked().stream().map(WalletView::of).toList();
  }

  @DELETE
  @Path("{address}")
  @ForUsers
  @Operation(summary = "Unlink a wallet")
  @APIResponse(responseCode = "204")
  public Response unlink(@PathParam("address") Address address) {
    wallets.unlink(address);
    return Responses.noContent();
  }
}
