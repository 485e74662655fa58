package org.baseline.identity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.ForUsers;
import org.baseline.api.access.Open;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.MalformedIsBadRequest;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Users' own accounts. */
@Path(Api.V1 + "/users")
@RequestScoped
@Produces(APPLICATION_JSON)
@ForUsers
@MalformedIsBadRequest
@Tag(name = "Users")
public class UsersResource {
  record NewUser(
      @Schema(required = true, examples = "clerk@example.com") @Size(max = Api.NAME_LENGTH)
          @Nullable String email,
      @Schema(
              required = true,
              description = "At least 8 characters",
              examples = "a long passphrase")
          @Nullable String password,
      @Size(max = Api.NAME_LENGTH) @Nullable String firstName,
      @Size(max = Api.NAME_LENGTH) @Nullable String lastName,
      @Schema(description = "Needed unless sign-up is open") @Nullable String invitationToken) {}

  record UserChange(
      @Schema(description = "Cannot be changed") @Nullable String email,
      @Size(max = Api.NAME_LENGTH) @Nullable String firstName,
      @Size(max = Api.NAME_LENGTH) @Nullable String lastName,
      @Schema(description = "A new password ends every login", examples = "a longer passphrase")
          @Nullable String password,
      @Schema(description = "Needed with a new password", examples = "a long passphrase")
          @Nullable String currentPassword) {}

  @Inject Accounts accounts;
  @Inject Staff staff;
  @Inject Caller caller;

  @POST
  @Open
  @Idempotent
  @Operation(summary = "Sign up")
  @APIResponseSchema(value = UserView.class, responseCode = "201")
  public Response signUp(NewUser request) {
    var person =
        new Person(
            Refusal.required("email", request.email()), request.firstName(), request.lastName());
    String password = Refusal.required("password", request.password());
    return Responses.created(
        UserView.of(accounts.signUp(person, password, request.invitationToken())));
  }

  @GET
  @Operation(summary = "List the organization's users, or yourself with a user's token")
  @APIResponseSchema(UserView[].class)
  public Response list(@BeanParam Paging paging) {
    PageRequest page = paging.request();
    return Responses.page(
        caller
            .organization()
            .map(organizationId -> staff.list(organizationId, page).map(UserView::of))
            .orElseGet(() -> page.of(List.of(UserView.of(accounts.own())))));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Describe yourself or a user of your organization")
  @APIResponseSchema(UserView.class)
  public Response get(@PathParam("id") UUID id) {
    return Responses.ok(visible(id));
  }

  @PUT
  @Path("{id}")
  @Operation(summary = "Change your names or your password")
  @APIResponse(responseCode = "204")
  public Response update(@PathParam("id") UUID id, UserChange change) {
    UserView user = visible(id);
    if (!isCaller(id)) {
      throw Refusal.forbidden("an account can only be changed by its own user");
    }
    if (change.email() != null && !Person.canonical(change.email()).equals(user.email())) {
      throw Refusal.invalid("email", "email cannot be changed");
    }
    accounts.update(
        change.firstName(), change.lastName(), change.password(), change.currentPassword());
    return Responses.noContent();
  }

  private UserView visible(UUID id) {
    if (caller.organization().isPresent()) {
      return UserView.of(staff.get(caller.organizationId(), id));
    }
    if (!isCaller(id)) {
      throw Refusal.notFound("user", id);
    }
    return UserView.of(accounts.own());
  }

  private boolean isCaller(UUID id) {
    return caller.userId().equals(Optional.of(id));
  }
}
