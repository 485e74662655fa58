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
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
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
  /** A request's few long strings take some three times its size, and other bodies twenty. */
  private static final int LIGHTER_THAN_A_BODY = 6;

  @Inject Caller caller;
  @Inject Questions questions;
  @Inject BodyMemory memory;

  @POST
  @Consumes({APPLICATION_OCTET_STREAM, WILDCARD})
  @Operation(
      summary = "Take in the file that an outsider made with 'baseline ask', and audit its keys",
      description = "The question then waits for an admin. The same file again gets 200.")
  @APIResponseSchema(value = QuestionView.class, responseCode = "201")
  public Response receive(
      @PathParam("id") UUID id, @Context HttpHeaders headers, InputStream body) {
    Questions.Received received =
        questions.receive(
            caller.organizationId(),
            id,
            () -> {
              int declared = headers.getLength();
              memory.take((declared < 0 ? Request.MOST_BYTES : declared) / LIGHTER_THAN_A_BODY);
              return body;
            });
    // Whoever passes the file on may pass this back, so it does not say whether it holds.
    QuestionView view = QuestionView.listed(received.question());
    return received.isNew() ? Responses.created(view) : Responses.ok(view);
  }
}
