package org.baseline.identity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.Objects;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.access.ForUsers;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.MalformedIsBadRequest;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Invites a user to an organization, or an organization to a workgroup. */
@Path(Api.V1 + "/invitations")
@RequestScoped
@Produces(APPLICATION_JSON)
@ForUsers
@MalformedIsBadRequest
@Tag(name = "Invitations")
public class InvitingResource {
  record NewInvitation(
      @Schema(required = true, examples = "clerk@example.com") @Size(max = Api.NAME_LENGTH)
          @Nullable String email,
      @Size(max = Api.NAME_LENGTH) @Nullable String firstName,
      @Size(max = Api.NAME_LENGTH) @Nullable String lastName,
      @Schema(description = "The inviting organization, if the token names none")
          @Nullable UUID organizationId,
      @Schema(description = "The invited user's role: operator unless given") @Nullable Role role,
      @Schema(description = "Makes it an invitation of another organization to this workgroup")
          @Nullable UUID applicationId,
      @Schema(description = "The organization that is invited to the workgroup")
          @Size(max = Api.NAME_LENGTH)
          @Nullable String organizationName) {}

  @Inject UserInvitations users;
  @Inject Instance<WorkgroupInvitations> workgroups;
  @Inject Authenticator authenticator;
  @Inject Caller caller;

  @POST
  @Idempotent
  @Operation(
      summary = "Invite a user to your organization, or an organization to a workgroup",
      description = "The token is listed with the organization's or the workgroup's invitations.")
  @APIResponse(responseCode = "204")
  public Response invite(NewInvitation request) {
    UUID workgroupId = request.applicationId();
    // With a workgroup, Provide's clients use organization_id for the one that they invite.
    if (request.organizationId() != null
        && (workgroupId == null || caller.organization().isEmpty())) {
      authenticator.enter(request.organizationId());
    }
    if (workgroupId != null && caller.organization().isEmpty()) {
      authenticator.enterWorkgroup(workgroupId);
    }
    caller.requireAdmin();
    var invitee =
        new Person(
            Refusal.required("email", request.email()), request.firstName(), request.lastName());
    if (workgroupId == null) {
      users.invite(
          caller.organizationId(),
          caller.credential().scope().userId(),
          invitee,
          Objects.requireNonNullElse(request.role(), Role.OPERATOR));
    } else {
      workgroups
          .get()
          .invite(
              caller.organizationId(), workgroupId, invitee.email(), request.organizationName());
    }
    return Responses.noContent();
  }
}
