package org.baseline.workflow;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.api.Api;
import org.baseline.api.OptionalPaging;
import org.baseline.api.Responses;
import org.baseline.identity.Caller;
import org.baseline.platform.Page;
import org.baseline.workflow.execution.InstanceKey;
import org.baseline.workflow.execution.InstanceWriter;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.query.Catalog;
import org.baseline.workflow.query.LabelView;
import org.baseline.workflow.query.WorkflowSnapshot;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@RequestScoped
@Path(Api.V1 + "/workflows/{id}/executions")
@Produces(APPLICATION_JSON)
@Tag(name = "Executions")
public class ExecutionsResource {
  record RejectionRequest(@Schema(examples = "We did not order this") @Nullable String reason) {}

  @Inject Caller caller;
  @Inject Catalog catalog;
  @Inject InstanceWriter writer;

  @GET
  @Operation(summary = "List an instance's executions, oldest first")
  @APIResponseSchema(ExecutionView[].class)
  public Response list(@PathParam("id") UUID id, @BeanParam OptionalPaging paging) {
    WorkflowSnapshot instance = catalog.workflow(caller.organizationId(), id);
    Page<Execution> executions =
        paging
            .request()
            .map(page -> catalog.executions(instance, page))
            .orElseGet(() -> Page.whole(catalog.executions(instance)));
    var awaited = catalog.awaitedFiles(instance);
    Function<Execution, LabelView> labels = catalog.labels(instance);
    return Responses.page(
        executions.map(each -> ExecutionView.of(instance, each, labels.apply(each), awaited)));
  }

  @GET
  @Path("{executionId}")
  @Operation(summary = "Read an execution")
  public ExecutionView read(@PathParam("id") UUID id, @PathParam("executionId") UUID executionId) {
    WorkflowSnapshot instance = catalog.workflow(caller.organizationId(), id);
    Execution execution = catalog.execution(instance, executionId);
    return ExecutionView.of(
        instance,
        execution,
        catalog.labels(instance).apply(execution),
        catalog.awaitedFiles(instance));
  }

  @POST
  @Path("{executionId}/approve")
  @Operation(summary = "Approve a proposal of a step whose approval is manual")
  public ExecutionView approve(
      @PathParam("id") UUID id, @PathParam("executionId") UUID executionId) {
    writer.apply(keyOf(id), new Input.Approve(new ExecutionId(executionId)));
    return read(id, executionId);
  }

  @POST
  @Path("{executionId}/reject")
  @Operation(summary = "Reject a proposal that waits for approval or a file, or withdraw one's own")
  public ExecutionView reject(
      @PathParam("id") UUID id,
      @PathParam("executionId") UUID executionId,
      RejectionRequest request) {
    writer.apply(keyOf(id), new Input.Reject(new ExecutionId(executionId), request.reason()));
    return read(id, executionId);
  }

  private InstanceKey keyOf(UUID instanceId) {
    return new InstanceKey(caller.organizationId(), instanceId);
  }
}
