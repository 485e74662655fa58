package org.baseline.workflow;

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
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.OptionalPaging;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.baseline.platform.Owned;
import org.baseline.platform.Refusal;
import org.baseline.workflow.deployment.Deployer;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowDesigner;
import org.baseline.workflow.design.WorkflowDraft;
import org.baseline.workflow.execution.InstanceKey;
import org.baseline.workflow.execution.InstanceOpener;
import org.baseline.workflow.execution.InstanceWriter;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.query.Catalog;
import org.baseline.workflow.query.InstanceQuestion;
import org.baseline.workflow.query.ProgressReader;
import org.baseline.workflow.query.WorkflowSnapshot;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@RequestScoped
@Path(Api.V1 + "/workflows")
@Produces(APPLICATION_JSON)
@Tag(name = "Workflows")
public class WorkflowsResource {
  record VersionView(
      UUID initialWorkflowId, UUID workflowId, @Nullable String version, Workflow.Status status) {}

  @Inject Caller caller;
  @Inject Catalog catalog;
  @Inject WorkflowDesigner designer;
  @Inject Deployer deployer;
  @Inject InstanceOpener opener;
  @Inject InstanceWriter writer;
  @Inject ProgressReader progress;

  @GET
  @Operation(summary = "List workflows and instances, newest first")
  @APIResponseSchema(WorkflowView[].class)
  public Response list(
      @QueryParam("workgroup_id") @Nullable UUID workgroupId,
      @QueryParam("workflow_id") @Nullable UUID prototypeId,
      @BeanParam KindFilter filter,
      @BeanParam InstanceFilter instances,
      @BeanParam Paging paging) {
    InstanceQuestion question = instances.question();
    return Responses.page(
        catalog
            .workflows(
                caller.organizationId(),
                workgroupId,
                prototypeId,
                filter.kinds(),
                question,
                paging.request())
            .map(each -> viewOf(each, question.ledger() != null)));
  }

  @POST
  @Idempotent
  @Operation(summary = "Draft a workflow or, with workflow_id, start an instance of a deployed one")
  @APIResponseSchema(value = WorkflowView.class, responseCode = "201")
  public Response create(WorkflowDraft draft) {
    UUID organizationId = caller.organizationId();
    Owned created =
        draft.workflowId() == null
            ? designer.draft(organizationId, draft)
            : opener.instantiate(organizationId, draft.workflowId(), draft);
    return Responses.created(read(created.id()));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read a workflow or an instance")
  public WorkflowView read(@PathParam("id") UUID id) {
    return viewOf(catalog.workflow(caller.organizationId(), id), true);
  }

  @PUT
  @Path("{id}")
  @Operation(summary = "Change a draft, or deprecate a deployed workflow")
  @APIResponse(responseCode = "204")
  public Response update(@PathParam("id") UUID id, WorkflowDraft draft) {
    designer.update(caller.organizationId(), id, draft);
    return Responses.noContent();
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete a draft")
  @APIResponse(responseCode = "204")
  public Response delete(@PathParam("id") UUID id) {
    designer.delete(caller.organizationId(), id);
    return Responses.noContent();
  }

  @POST
  @Path("{id}/deploy")
  @Idempotent
  @Operation(
      summary = "Deploy a draft to the workgroup",
      description = "A deployed workflow of format 2 is offered to the members again.")
  @APIResponseSchema(value = WorkflowView.class, responseCode = "202")
  public Response deploy(@PathParam("id") UUID id) {
    deployer.deploy(caller.organizationId(), id);
    return Responses.accepted(read(id));
  }

  @POST
  @Path("{id}/terminate")
  @Idempotent
  @Operation(
      summary = "Leave an instance: it takes no more steps, and ends after a period of notice")
  @APIResponseSchema(value = WorkflowView.class, responseCode = "202")
  public Response terminate(@PathParam("id") UUID id) {
    if (catalog.workflow(caller.organizationId(), id).instance() == null) {
      throw Refusal.wrongState("only an instance can be terminated; a workflow is deprecated");
    }
    writer.apply(new InstanceKey(caller.organizationId(), id), new Input.Terminate());
    return Responses.accepted(read(id));
  }

  @GET
  @Path("{id}/versions")
  @Operation(summary = "List a workflow's versions, lowest first")
  @APIResponseSchema(VersionView[].class)
  public Response versions(@PathParam("id") UUID id, @BeanParam OptionalPaging paging) {
    return Responses.page(
        paging
            .of(catalog.versions(caller.organizationId(), id))
            .map(
                each ->
                    new VersionView(
                        each.initialWorkflowId(),
                        each.id(),
                        each.heading().version(),
                        each.status())));
  }

  @POST
  @Path("{id}/versions")
  @Idempotent
  @Operation(summary = "Draft a new version of a deployed workflow")
  @APIResponseSchema(value = WorkflowView.class, responseCode = "201")
  public Response version(@PathParam("id") UUID id, WorkflowDraft draft) {
    return Responses.created(read(designer.version(caller.organizationId(), id, draft).id()));
  }

  private WorkflowView viewOf(WorkflowSnapshot snapshot, boolean withLedger) {
    return WorkflowView.of(snapshot, progress.of(snapshot, withLedger).orElse(null));
  }
}
