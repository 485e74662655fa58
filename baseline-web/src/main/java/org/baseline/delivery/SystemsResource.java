package org.baseline.delivery;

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
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.AdminOnly;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.delivery.notices.ProgressNotice;
import org.baseline.delivery.notices.ReceivableNotice;
import org.baseline.delivery.notices.RecordNotice;
import org.baseline.delivery.notices.StatusNotice;
import org.baseline.identity.Caller;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.callbacks.Callback;
import org.eclipse.microprofile.openapi.annotations.callbacks.CallbackOperation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The organization's systems of record in one workgroup. */
@RequestScoped
@Path(Api.V1 + "/workgroups/{workgroupId}/systems")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Systems")
public class SystemsResource {
  private static final String ENDPOINT = "{$request.body#/endpoint_url}";

  @Inject Systems systems;
  @Inject Connectors connectors;
  @Inject Caller caller;

  @GET
  @Operation(summary = "List the systems")
  @APIResponseSchema(value = SystemView[].class, responseCode = "200")
  public Response list(
      @PathParam("workgroupId") UUID workgroupId,
      @QueryParam("type") @Nullable String type,
      @QueryParam("secret_ids") @Nullable String ids,
      @BeanParam Paging paging) {
    var filter = new Systems.Filter(type, SystemIds.parse("secret_ids", ids));
    List<SystemOfRecord> found = systems.list(caller.organizationId(), workgroupId, filter);
    return Responses.page(paging.request().of(found).map(system -> view(system, null)));
  }

  @POST
  @AdminOnly
  @Idempotent
  @Operation(summary = "Connect a system, which gets each record that is agreed from now on")
  @APIResponseSchema(value = SystemView.class, responseCode = "201")
  @Callback(
      name = "record.awaiting_approval",
      callbackUrlExpression = ENDPOINT,
      operations =
          @CallbackOperation(
              method = "post",
              summary = "A partner's record waits for this organization's approval",
              requestBody =
                  @RequestBody(
                      content =
                          @Content(
                              mediaType = MediaType.APPLICATION_JSON,
                              schema = @Schema(implementation = ProgressNotice.class)))))
  @Callback(
      name = "record.rejected",
      callbackUrlExpression = ENDPOINT,
      operations =
          @CallbackOperation(
              method = "post",
              summary = "A record will not be agreed",
              requestBody =
                  @RequestBody(
                      content =
                          @Content(
                              mediaType = MediaType.APPLICATION_JSON,
                              schema = @Schema(implementation = ProgressNotice.class)))))
  @Callback(
      name = "record.agreed",
      callbackUrlExpression = ENDPOINT,
      operations =
          @CallbackOperation(
              method = "post",
              summary = "All parties have signed a record",
              requestBody =
                  @RequestBody(
                      content =
                          @Content(
                              mediaType = MediaType.APPLICATION_JSON,
                              schema = @Schema(implementation = RecordNotice.class)))))
  @Callback(
      name = "record.final",
      callbackUrlExpression = ENDPOINT,
      operations =
          @CallbackOperation(
              method = "post",
              summary = "A record's step is final on chain",
              requestBody =
                  @RequestBody(
                      content =
                          @Content(
                              mediaType = MediaType.APPLICATION_JSON,
                              schema = @Schema(implementation = ProgressNotice.class)))))
  @Callback(
      name = "record.overturned",
      callbackUrlExpression = ENDPOINT,
      operations =
          @CallbackOperation(
              method = "post",
              summary = "An agreed record no longer stands; sent with record.agreed",
              requestBody =
                  @RequestBody(
                      content =
                          @Content(
                              mediaType = MediaType.APPLICATION_JSON,
                              schema = @Schema(implementation = RecordNotice.class)))))
  @Callback(
      name = "record.corrected",
      callbackUrlExpression = ENDPOINT,
      operations =
          @CallbackOperation(
              method = "post",
              summary = "The same as record.overturned, as a subscription of its own",
              requestBody =
                  @RequestBody(
                      content =
                          @Content(
                              mediaType = MediaType.APPLICATION_JSON,
                              schema = @Schema(implementation = RecordNotice.class)))))
  @Callback(
      name = "receivable.changed",
      callbackUrlExpression = ENDPOINT,
      operations =
          @CallbackOperation(
              method = "post",
              summary = "A record's token is minted, has another holder, or is void",
              requestBody =
                  @RequestBody(
                      content =
                          @Content(
                              mediaType = MediaType.APPLICATION_JSON,
                              schema = @Schema(implementation = ReceivableNotice.class)))))
  @Callback(
      name = "instance.overdue",
      callbackUrlExpression = ENDPOINT,
      operations =
          @CallbackOperation(
              method = "post",
              summary = "An instance's next step is past its time",
              requestBody =
                  @RequestBody(
                      content =
                          @Content(
                              mediaType = MediaType.APPLICATION_JSON,
                              schema = @Schema(implementation = StatusNotice.class)))))
  @Callback(
      name = "instance.ended",
      callbackUrlExpression = ENDPOINT,
      operations =
          @CallbackOperation(
              method = "post",
              summary = "An instance is completed, cancelled, terminated or failed",
              requestBody =
                  @RequestBody(
                      content =
                          @Content(
                              mediaType = MediaType.APPLICATION_JSON,
                              schema = @Schema(implementation = StatusNotice.class)))))
  @Callback(
      name = "instance.changed",
      callbackUrlExpression = ENDPOINT,
      operations =
          @CallbackOperation(
              method = "post",
              summary = "An instance has one of the instance_statuses",
              requestBody =
                  @RequestBody(
                      content =
                          @Content(
                              mediaType = MediaType.APPLICATION_JSON,
                              schema = @Schema(implementation = StatusNotice.class)))))
  public Response connect(@PathParam("workgroupId") UUID workgroupId, SystemRequest request) {
    Systems.Connected connected =
        systems.connect(
            caller.organizationId(), workgroupId, request.details(connectors::usualEventsOf));
    return Responses.created(view(connected.system(), connected.signingSecret()));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read a system")
  public SystemView get(@PathParam("workgroupId") UUID workgroupId, @PathParam("id") UUID id) {
    return view(systems.get(caller.organizationId(), workgroupId, id), null);
  }

  @PUT
  @Path("{id}")
  @AdminOnly
  @Operation(summary = "Change the given parts of a system")
  @APIResponse(responseCode = "204")
  public Response change(
      @PathParam("workgroupId") UUID workgroupId, @PathParam("id") UUID id, SystemRequest request) {
    if (request.id() != null && !id.equals(request.id())) {
      throw Refusal.invalid("id", "a system's id cannot change");
    }
    systems.change(caller.organizationId(), workgroupId, id, request::over);
    return Responses.noContent();
  }

  @POST
  @Path("{id}/retry")
  @AdminOnly
  @Operation(
      summary = "Retry now",
      description =
          "Enables the system, ends its pauses, takes up its dead letters and collects from it.")
  @APIResponse(responseCode = "204")
  public Response retry(@PathParam("workgroupId") UUID workgroupId, @PathParam("id") UUID id) {
    systems.retryNow(caller.organizationId(), workgroupId, id);
    return Responses.noContent();
  }

  @DELETE
  @Path("{id}")
  @AdminOnly
  @Operation(summary = "Remove a system, with the records that it has yet to take")
  @APIResponse(responseCode = "204")
  public Response remove(@PathParam("workgroupId") UUID workgroupId, @PathParam("id") UUID id) {
    systems.remove(caller.organizationId(), workgroupId, id);
    return Responses.noContent();
  }

  private SystemView view(SystemOfRecord system, @Nullable String signingSecret) {
    return SystemView.of(
        system,
        connectors.locationOf(system).orElse(null),
        systems.healthOf(system),
        systems.loginMethodOf(system),
        signingSecret);
  }
}
