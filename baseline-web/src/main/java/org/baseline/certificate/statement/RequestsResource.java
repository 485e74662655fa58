package org.baseline.certificate.statement;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;
import static jakarta.ws.rs.core.MediaType.APPLICATION_OCTET_STREAM;
import static jakarta.ws.rs.core.MediaType.WILDCARD;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.limits.BodyMemory;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@RequestScoped
@Path(Api.V1 + "/workflows/{id}/questions")
@Produces(APPLICATION_JSON)
@Tag(name = "Statements")
public class RequestsResource {
  @Inject Caller caller;
  @Inject Questions questions;
  @Inject BodyMemory memory;

  @POST
  @Consumes({APPLICATION_OCTET_STREAM, WILDCARD})
  @Operation(
      summary = "Take in the file that an outsider made with 'baseline ask', and audit its keys",
      description = "The question then waits for an admin. The same file again gets 200.")
  @APIResponseSchema(value = QuestionView.class, responseCode = "201")
  public Response receive(@PathParam("id") UUID id, InputStream body) {
    UUID organizationId = caller.organizationId();
    Questions.Received received =
        questions.receive(
            organizationId,
            id,
            () -> {
              memory.take(Request.MOST_BYTES);
              return body;
            });
    QuestionView view = QuestionView.judged(received.question(), questions, organizationId);
    return received.isNew() ? Responses.created(view) : Responses.ok(view);
  }
}
