package org.baseline.identity;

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
import java.util.Objects;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.ForUsers;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.MalformedIsBadRequest;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** An organization's users and their roles. */
@Path(Api.V1 + "/organizations/{id}/users")
@RequestScoped
@Produces(APPLICATION_JSON)
@ForUsers
@MalformedIsBadRequest
@Tag(name = "Organizations")
public class StaffResource {
  record NewStaff(
      @Schema(required = true, examples = "6f1c2a9e-4b7d-4e35-9a08-d3c5b1e7f240")
          @Nullable UUID userId,
      @Schema(description = "operator unless given") @Nullable Role role) {}

  record RoleChange(@Schema(required = true, examples = "auditor") @Nullable Role role) {}

  @Inject Staff staff;
  @Inject Authenticator authenticator;

  @GET
  @Operation(summary = "List an organization's users")
  @APIResponseSchema(UserView[].class)
  public Response list(@PathParam("id") UUID id, @BeanParam Paging paging) {
    authenticator.enter(id, Role.AUDITOR);
    return Responses.page(staff.list(id, paging.request()).map(UserView::of));
  }

  @POST
  @Idempotent
  @Operation(summary = "Add a user who has an account on this node")
  @APIResponse(responseCode = "204")
  public Response add(@PathParam("id") UUID id, NewStaff request) {
    authenticator.enter(id, Role.ADMIN);
    staff.add(
        id,
        Refusal.required("user_id", request.userId()),
        Objects.requireNonNullElse(request.role(), Role.OPERATOR));
    return Responses.noContent();
  }

  @PUT
  @Path("{user_id}")
  @Operation(summary = "Change a user's role, also for the tokens that they hold")
  @APIResponse(responseCode = "204")
  public Response changeRole(
      @PathParam("id") UUID id, @PathParam("user_id") UUID userId, RoleChange change) {
    authenticator.enter(id, Role.ADMIN);
    staff.changeRole(id, userId, Refusal.required("role", change.role()));
    return Responses.noContent();
  }

  @DELETE
  @Path("{user_id}")
  @Operation(summary = "Remove a user, and revoke their tokens and API keys")
  @APIResponse(responseCode = "204")
  public Response remove(@PathParam("id") UUID id, @PathParam("user_id") UUID userId) {
    authenticator.enter(id, Role.ADMIN);
    staff.remove(id, userId);
    return Responses.noContent();
  }
}
