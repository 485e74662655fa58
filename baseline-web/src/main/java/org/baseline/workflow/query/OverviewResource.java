package org.baseline.workflow.query;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.identity.Caller;
import org.baseline.platform.Json;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionStatus;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Instances and executions across all of an organization's workflows. */
@RequestScoped
@Path(Api.V1 + "/activity")
@Produces(APPLICATION_JSON)
@Tag(name = "Executions")
public class OverviewResource {
  record InstanceSummary(
      UUID id,
      Instant createdAt,
      Instant updatedAt,
      String name,
      @Schema(
              description =
                  "The workflow's key, or else that of the earliest step's record that has one.")
          @Nullable String businessId,
      UUID workflowId,
      String workflowName,
      @Nullable String version,
      @Schema(
              enumeration = {
                "init",
                "running",
                "completed",
                "failed",
                "overdue",
                "cancelled",
                "terminated"
              })
          String status,
      List<String> steps,
      @Schema(description = "How many of the steps have an agreed record.") int stepsAgreed,
      @Schema(description = "In format 2: the steps that may come next.")
          @JsonInclude(JsonInclude.Include.NON_NULL)
          @Nullable List<String> next,
      boolean proposalOpen,
      boolean awaitsApproval) {
    static InstanceSummary of(Overview.InstanceEntry entry) {
      StoredInstance instance = entry.instance();
      Workflow workflow = entry.of().workflow();
      ActivityLog.Progress progress = entry.progress();
      InstanceProgress standing = entry.standing();
      return new InstanceSummary(
          instance.id(),
          instance.createdAt(),
          instance.updatedAt(),
          instance.headingUnder(workflow).name(),
          standing == null || standing.key() == null ? progress.businessId() : standing.key(),
          workflow.id(),
          workflow.heading().name(),
          workflow.heading().version(),
          Json.nameOf(instance.status()),
          entry.of().steps().stream().map(step -> step.definition().name()).toList(),
          progress.stepsAgreed(),
          standing == null
              ? null
              : standing.next().stream().map(InstanceProgress.NextStep::name).toList(),
          progress.proposalOpen(),
          progress.awaitsApproval());
    }
  }

  record ExecutionSummary(
      UUID id,
      Instant createdAt,
      InstanceSummary instance,
      String step,
      String proposer,
      ExecutionStatus status,
      boolean awaitsApproval,
      @Nullable String reason) {
    static ExecutionSummary of(Overview.ExecutionEntry entry) {
      Execution execution = entry.execution();
      InstanceSummary instance = InstanceSummary.of(entry.in());
      return new ExecutionSummary(
          execution.id().value(),
          execution.createdAt(),
          instance,
          instance.steps().get(execution.step()),
          entry.in().of().roster().nameOf(execution.proposer()),
          execution.status(),
          execution.awaitsApproval(),
          execution.reason());
    }
  }

  @Inject Caller caller;
  @Inject Overview overview;

  @GET
  @Path("instances")
  @Operation(summary = "Search the instances, newest first")
  @APIResponseSchema(InstanceSummary[].class)
  public Response instances(
      @QueryParam("search")
          @Parameter(description = "Part of a business id or a name, or an instance's id")
          @Nullable String text,
      @QueryParam("workflow_id") @Nullable UUID workflowId,
      @QueryParam("status") @Nullable InstanceStatus status,
      @BeanParam Paging paging) {
    var search = new ActivityLog.InstanceSearch(text, workflowId, status);
    return Responses.page(
        overview
            .instances(caller.organizationId(), search, paging.request())
            .map(InstanceSummary::of));
  }

  @GET
  @Path("executions")
  @Operation(summary = "List the executions of all instances, newest first")
  @APIResponseSchema(ExecutionSummary[].class)
  public Response executions(
      @QueryParam("status") @Parameter(description = "May be repeated")
          List<ExecutionStatus> statuses,
      @QueryParam("awaits_approval")
          @Parameter(description = "Only those that wait for this organization")
          boolean awaitingApproval,
      @BeanParam Paging paging) {
    return Responses.page(
        overview
            .executions(
                caller.organizationId(),
                statuses.stream().filter(Objects::nonNull).toList(),
                awaitingApproval,
                paging.request())
            .map(ExecutionSummary::of));
  }

  @GET
  @Path("throughput")
  @Operation(summary = "Count the executions that were agreed or refused, by when they began")
  public List<ActivityLog.Throughput> throughput(
      @QueryParam("minutes") @Parameter(description = "The length of an interval: 60 unless given")
          @Nullable Integer minutes,
      @QueryParam("count") @Parameter(description = "The number of intervals: 24 unless given")
          @Nullable Integer count) {
    return overview.throughput(
        caller.organizationId(), requireNonNullElse(minutes, 60), requireNonNullElse(count, 24));
  }
}
