package org.baseline.identity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.ForUsers;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The invitations that an organization has sent to users. */
@Path(Api.V1 + "/organizations/{id}/invitations")
@RequestScoped
@Produces(APPLICATION_JSON)
@ForUsers
@Tag(name = "Invitations")
public class UserInvitationsResource {
  record UserInvitationView(
      UUID id,
      Instant createdAt,
      UUID organizationId,
      UUID invitorId,
      String email,
      @Nullable String firstName,
      @Nullable String lastName,
      Role role,
      UserInvitation.Status status,
      Instant expiresAt,
      @Schema(description = "Shown to admins while it is pending; pass it on to the invitee")
          @Nullable String token) {}

  @Inject UserInvitations invitations;
  @Inject Authenticator authenticator;
  @Inject Caller caller;

  @GET
  @Operation(summary = "List the invitations to an organization, newest first")
  @APIResponseSchema(UserInvitationView[].class)
  public Response list(@PathParam("id") UUID id, @BeanParam Paging paging) {
    authenticator.enter(id, Role.AUDITOR);
    return Responses.page(invitations.list(id, paging.request()).map(this::view));
  }

  @DELETE
  @Path("{invitation_id}")
  @Operation(summary = "Withdraw an invitation")
  @APIResponse(responseCode = "204")
  public Response withdraw(
      @PathParam("id") UUID id, @PathParam("invitation_id") UUID invitationId) {
    authenticator.enter(id, Role.ADMIN);
    invitations.withdraw(id, invitationId);
    return Responses.noContent();
  }

  private UserInvitationView view(UserInvitation invitation) {
    Person invitee = invitation.invitee();
    boolean usable = invitation.status() == UserInvitation.Status.PENDING;
    return new UserInvitationView(
        invitation.id(),
        invitation.createdAt(),
        invitation.organizationId(),
        invitation.inviterId(),
        invitee.email(),
        invitee.firstName(),
        invitee.lastName(),
        invitation.role(),
        invitation.status(),
        invitation.expiresAt(),
        usable && caller.has(Role.ADMIN) ? invitations.tokenOf(invitation) : null);
  }
}
