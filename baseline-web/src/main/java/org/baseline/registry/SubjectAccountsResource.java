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
import java.time.Instant;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@RequestScoped
@Path(Api.V1 + "/subjects/{subjectId}/accounts")
@Produces(APPLICATION_JSON)
@Tag(name = "Subject accounts")
public class SubjectAccountsResource {
  record SubjectAccountView(
      String id,
      Instant createdAt,
      UUID subjectId,
      String type,
      UUID vaultId,
      @Nullable JsonNode metadata,
      @Nullable UUID metadataSecretId,
      @Nullable JsonNode credentials,
      @Nullable UUID credentialsSecretId,
      @Nullable JsonNode recoveryPolicy,
      @Nullable UUID recoveryPolicySecretId,
      @Nullable JsonNode role,
      @Nullable UUID roleSecretId,
      @Nullable JsonNode securityPolicies,
      @Nullable UUID securityPoliciesSecretId) {

    static SubjectAccountView of(SubjectAccount account) {
      return new SubjectAccountView(
          account.accountId(),
          account.createdAt(),
          account.organizationId(),
          account.type(),
          account.vaultId(),
          account.part("metadata"),
          account.secretId("metadata"),
          account.part("credentials"),
          account.secretId("credentials"),
          account.part("recovery_policy"),
          account.secretId("recovery_policy"),
          account.part("role"),
          account.secretId("role"),
          account.part("security_policies"),
          account.secretId("security_policies"));
    }
  }

  @Inject Caller caller;
  @Inject SubjectAccounts accounts;

  @GET
  @Operation(summary = "List the organization's subject accounts")
  @APIResponseSchema(SubjectAccountView[].class)
  public Response list(@PathParam("subjectId") UUID subjectId, @BeanParam Paging paging) {
    return Responses.page(
        accounts.page(own(subjectId), paging.request()).map(SubjectAccountView::of));
  }

  @POST
  @Idempotent
  @Operation(summary = "Open a subject account in a workgroup")
  @APIResponseSchema(value = SubjectAccountView.class, responseCode = "201")
  public Response create(@PathParam("subjectId") UUID subjectId, AccountDetails details) {
    return Responses.created(SubjectAccountView.of(accounts.open(own(subjectId), details)));
  }

  @GET
  @Path("{accountId}")
  @Operation(summary = "Read a subject account")
  public SubjectAccountView read(
      @PathParam("subjectId") UUID subjectId, @PathParam("accountId") String accountId) {
    return SubjectAccountView.of(accounts.get(own(subjectId), accountId));
  }

  @PUT
  @Path("{accountId}")
  @Operation(summary = "Refused, as by Provide: an account does not change")
  @APIResponse(responseCode = "501")
  public Response update(
      @PathParam("subjectId") UUID subjectId, @PathParam("accountId") String accountId) {
    accounts.get(own(subjectId), accountId);
    throw new Refusal(ErrorCode.NOT_IMPLEMENTED, "a subject account cannot be changed");
  }

  private UUID own(UUID subjectId) {
    if (!subjectId.equals(caller.organizationId())) {
      throw Refusal.forbidden("the subject is not the token's organization");
    }
    return subjectId;
  }
}
