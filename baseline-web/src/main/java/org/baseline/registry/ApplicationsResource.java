package org.baseline.registry;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.AdminOnly;
import org.baseline.api.access.ForUsers;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.MalformedIsBadRequest;
import org.baseline.identity.Authenticator;
import org.baseline.identity.Caller;
import org.baseline.identity.Role;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Workgroups under the name that Provide's Ident gives them, where their members are managed. As
 * there, a user's token will do: it acts for the one organization that can be meant.
 */
@RequestScoped
@Path(Api.V1 + "/applications")
@Produces(APPLICATION_JSON)
@ForUsers
@MalformedIsBadRequest
@Tag(name = "Workgroups")
public class ApplicationsResource {
  record NewMember(
      @Schema(required = true, examples = "6f1c2a9e-4b7d-4e35-9a08-d3c5b1e7f240")
          @Nullable UUID organizationId) {}

  /** The token is shown to admins, and only while the invitation can be used. */
  record WorkgroupInvitationView(
      UUID id,
      Instant createdAt,
      UUID applicationId,
      String email,
      @Nullable String organizationName,
      WorkgroupInvitation.Status status,
      Instant expiresAt,
      @Nullable Address acceptedBy,
      @Nullable String token) {}

  @Inject Caller caller;
  @Inject Authenticator authenticator;
  @Inject Workgroups workgroups;
  @Inject PartnerFormats formats;
  @Inject MemberAdmission admission;
  @Inject Inviter inviter;

  @GET
  @Operation(summary = "List the organization's workgroups")
  @APIResponseSchema(WorkgroupView[].class)
  public Response list(@BeanParam Paging paging) {
    return Responses.page(workgroups.page(acting(Role.AUDITOR), paging.request()).map(this::view));
  }

  @POST
  @AdminOnly
  @Idempotent
  @Operation(summary = "Found a workgroup")
  @APIResponseSchema(value = WorkgroupView.class, responseCode = "201")
  public Response create(WorkgroupRequest request) {
    return Responses.created(
        view(workgroups.found(acting(Role.ADMIN), UUID.randomUUID(), request.profile())));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read a workgroup")
  public WorkgroupView read(@PathParam("id") UUID id) {
    return view(workgroups.get(actingIn(id, Role.AUDITOR), id));
  }

  @PUT
  @Path("{id}")
  @Operation(summary = "Change what this organization calls a workgroup")
  @APIResponse(responseCode = "204")
  public Response update(@PathParam("id") UUID id, WorkgroupRequest request) {
    workgroups.describe(
        actingIn(id, Role.OPERATOR), id, request.name(), request.description(), request.config());
    return Responses.noContent();
  }

  @GET
  @Path("{id}/organizations")
  @Operation(summary = "List a workgroup's members")
  @APIResponseSchema(MemberView[].class)
  public Response members(@PathParam("id") UUID id, @BeanParam Paging paging) {
    return Responses.page(paging.request().of(read(id).participants()));
  }

  @POST
  @Path("{id}/organizations")
  @Operation(summary = "Confirm that an organization is a member; others join by invitation")
  @APIResponse(responseCode = "204")
  public Response confirmMember(@PathParam("id") UUID id, NewMember request) {
    List<MemberView> members = read(id).participants();
    UUID organizationId = Refusal.required("organization_id", request.organizationId());
    if (members.stream().noneMatch(member -> member.id().equals(organizationId))) {
      throw Refusal.invalid(
          "organization_id", "an organization joins by accepting an invitation; POST /invitations");
    }
    return Responses.noContent();
  }

  @DELETE
  @Path("{id}/organizations/{member}")
  @AdminOnly
  @Operation(summary = "Remove a member, named by its id or its address")
  @APIResponse(responseCode = "204")
  public Response removeMember(@PathParam("id") UUID id, @PathParam("member") String member) {
    admission.remove(actingIn(id, Role.ADMIN), id, member);
    return Responses.noContent();
  }

  @GET
  @Path("{id}/invitations")
  @Operation(summary = "List a workgroup's invitations, with the tokens to pass on")
  @APIResponseSchema(WorkgroupInvitationView[].class)
  public Response invitations(@PathParam("id") UUID id, @BeanParam Paging paging) {
    return Responses.page(
        inviter.page(actingIn(id, Role.AUDITOR), id, paging.request()).map(this::invitationView));
  }

  @DELETE
  @Path("{id}/invitations/{invitationId}")
  @AdminOnly
  @Operation(summary = "Revoke an invitation")
  @APIResponse(responseCode = "204")
  public Response revoke(@PathParam("id") UUID id, @PathParam("invitationId") UUID invitationId) {
    inviter.revoke(actingIn(id, Role.ADMIN), id, invitationId);
    return Responses.noContent();
  }

  private UUID acting(Role needed) {
    authenticator.enterOnlyOrganization();
    caller.require(needed);
    return caller.organizationId();
  }

  private UUID actingIn(UUID workgroupId, Role needed) {
    if (caller.organization().isEmpty()) {
      authenticator.enterWorkgroup(workgroupId);
    }
    return acting(needed);
  }

  private WorkgroupInvitationView invitationView(WorkgroupInvitation invitation) {
    boolean shown =
        caller.has(Role.ADMIN) && invitation.status() == WorkgroupInvitation.Status.PENDING;
    return new WorkgroupInvitationView(
        invitation.id(),
        invitation.createdAt(),
        invitation.workgroupId(),
        invitation.email(),
        invitation.organizationName(),
        invitation.status(),
        invitation.expiresAt(),
        invitation.acceptedBy(),
        shown ? inviter.tokenOf(invitation) : null);
  }

  private WorkgroupView view(Workgroup workgroup) {
    return WorkgroupView.of(workgroup, formats);
  }
}
