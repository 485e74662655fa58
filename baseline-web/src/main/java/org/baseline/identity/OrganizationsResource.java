package org.baseline.identity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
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
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.ForUsers;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.MalformedIsBadRequest;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.vault.ProtocolKeys;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The organizations that this node hosts. */
@Path(Api.V1 + "/organizations")
@RequestScoped
@Produces(APPLICATION_JSON)
@ForUsers
@MalformedIsBadRequest
@Tag(name = "Organizations")
public class OrganizationsResource {
  record OrganizationDetails(
      @Schema(description = "Needed for a new organization", examples = "Supplier")
          @Size(max = Api.NAME_LENGTH)
          @Nullable String name,
      @Nullable String description,
      @Schema(description = "Your own data; the node sets address") @Nullable JsonNode metadata) {}

  record OrganizationView(
      UUID id,
      Instant createdAt,
      String name,
      @Nullable String description,
      @Schema(description = "The user who created it") UUID userId,
      @Schema(description = "Holds address, by which others know it") JsonNode metadata) {}

  @Inject Organizations organizations;
  @Inject Accounts accounts;
  @Inject ProtocolKeys keys;
  @Inject Authenticator authenticator;
  @Inject Caller caller;

  @POST
  @Idempotent
  @Operation(summary = "Create an organization, with yourself as its admin")
  @APIResponseSchema(value = OrganizationView.class, responseCode = "201")
  public Response create(OrganizationDetails details) {
    accounts.requireMayFoundOrganization();
    return Responses.created(
        view(
            organizations.found(
                accounts.own().id(),
                Refusal.required("name", details.name()),
                details.description(),
                details.metadata())));
  }

  @GET
  @Operation(summary = "List your organizations")
  @APIResponseSchema(OrganizationView[].class)
  public Response list(@BeanParam Paging paging) {
    return Responses.page(
        organizations.visibleTo(caller.credential().scope(), paging.request()).map(this::view));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Describe an organization")
  @APIResponseSchema(OrganizationView.class)
  public Response get(@PathParam("id") UUID id) {
    authenticator.enter(id, Role.AUDITOR);
    return Responses.ok(view(organizations.get(id)));
  }

  @PUT
  @Path("{id}")
  @Operation(summary = "Change an organization's name, description or metadata")
  @APIResponse(responseCode = "204")
  public Response update(@PathParam("id") UUID id, OrganizationDetails details) {
    authenticator.enter(id, Role.ADMIN);
    organizations.update(id, details.name(), details.description(), details.metadata());
    return Responses.noContent();
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Refused: an organization's keys and agreed records must outlive it")
  @APIResponse(responseCode = "501")
  public Response delete(@PathParam("id") UUID id) {
    authenticator.enter(id, Role.ADMIN);
    throw new Refusal(
        ErrorCode.NOT_IMPLEMENTED,
        "an organization cannot be deleted: its partners rely on its keys and agreed records");
  }

  private OrganizationView view(Organization organization) {
    return new OrganizationView(
        organization.id(),
        organization.createdAt(),
        organization.name(),
        organization.description(),
        organization.founderId(),
        organization.metadata().put("address", keys.of(organization.id()).address().hex()));
  }
}
