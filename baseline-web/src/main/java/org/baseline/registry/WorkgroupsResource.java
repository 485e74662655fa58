package org.baseline.registry;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.AdminOnly;
import org.baseline.api.idempotency.IdempotencyKey;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@RequestScoped
@Path(Api.V1 + "/workgroups")
@Produces(APPLICATION_JSON)
@Tag(name = "Workgroups")
public class WorkgroupsResource {
  @Inject Caller caller;
  @Inject Workgroups workgroups;
  @Inject PartnerFormats formats;
  @Inject Joiner joiner;
  @Inject IdempotencyKey idempotencyKey;

  @GET
  @Operation(summary = "List the organization's workgroups")
  @APIResponseSchema(WorkgroupView[].class)
  public Response list(@BeanParam Paging paging) {
    return Responses.page(
        workgroups.page(caller.organizationId(), paging.request()).map(this::view));
  }

  @POST
  @AdminOnly
  @Idempotent(transactional = false)
  @Operation(summary = "Found a workgroup, or join one with an invitation's token")
  @APIResponseSchema(value = WorkgroupView.class, responseCode = "201")
  @APIResponse(responseCode = "204", description = "Joined")
  @APIResponse(responseCode = "202", description = "Asked; the founder's node has not answered yet")
  public Response create(WorkgroupRequest request) {
    UUID organizationId = caller.organizationId();
    if (request.token() != null) {
      return joiner.join(organizationId, request.token(), request.subjectAccountParams())
          ? Responses.noContent()
          : Response.accepted().build();
    }
    if (request.subjectAccountParams() != null) {
      throw Refusal.invalid("token", "subject_account_params needs an invitation's token");
    }
    return Responses.created(
        view(workgroups.found(organizationId, idempotencyKey.objectId(), request.profile())));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read a workgroup")
  public WorkgroupView read(@PathParam("id") UUID id) {
    return view(workgroups.get(caller.organizationId(), id));
  }

  @PUT
  @Path("{id}")
  @Operation(summary = "Change what this organization calls a workgroup")
  @APIResponse(responseCode = "204")
  public Response update(@PathParam("id") UUID id, WorkgroupRequest request) {
    workgroups.describe(
        caller.organizationId(), id, request.name(), request.description(), request.config());
    return Responses.noContent();
  }

  private WorkgroupView view(Workgroup workgroup) {
    return WorkgroupView.of(workgroup, formats);
  }
}
