package org.baseline.certificate.statement;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.AdminOnly;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@RequestScoped
@Path(Api.V1 + "/questions")
@Produces(APPLICATION_JSON)
@Tag(name = "Statements")
public class QuestionsResource {
  @Inject Caller caller;
  @Inject Questions questions;

  @GET
  @Operation(summary = "List outsiders' questions, oldest first")
  @APIResponseSchema(QuestionView[].class)
  public Response list(
      @QueryParam("instance_id") @Nullable UUID instanceId,
      @QueryParam("status") Question.@Nullable Status status,
      @BeanParam Paging paging) {
    return Responses.page(
        questions
            .page(caller.organizationId(), instanceId, status, paging.request())
            .map(QuestionView::listed));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Show a question, and whether its statement holds now")
  public QuestionView get(@PathParam("id") UUID id) {
    UUID organizationId = caller.organizationId();
    return QuestionView.judged(questions.get(organizationId, id), questions, organizationId);
  }

  @POST
  @AdminOnly
  @Path("{id}/approve")
  @Operation(summary = "Prove the statement of the instance's present state, and give the answer")
  public ObjectNode approve(@PathParam("id") UUID id) {
    return questions.approve(caller.organizationId(), id, caller.userId().orElse(null));
  }

  @POST
  @AdminOnly
  @Path("{id}/refuse")
  @Operation(summary = "Close a question with no answer")
  @APIResponse(responseCode = "204")
  public Response refuse(@PathParam("id") UUID id) {
    questions.refuse(caller.organizationId(), id, caller.userId().orElse(null));
    return Responses.noContent();
  }

  @GET
  @Path("{id}/answer")
  @Operation(summary = "Give the answer again, for the outsider's 'baseline verify'")
  public JsonNode answer(@PathParam("id") UUID id) {
    return questions.answerTo(caller.organizationId(), id);
  }
}
