package org.baseline.claims;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import org.baseline.api.Api;
import org.baseline.claims.predicates.PredicateDefinition;
import org.baseline.claims.predicates.PredicateRegistry;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** What can be claimed. */
@RequestScoped
@Path(Api.VERIFICATION + "/predicates")
@Produces(APPLICATION_JSON)
@Tag(name = "Claims")
public class PredicatesResource {
  @GET
  @Operation(summary = "List every version of every predicate")
  public CursorPage<PredicateDefinition> list(@BeanParam CursorParameters paging) {
    return paging
        .parse()
        .slice(PredicateRegistry.definitions(), each -> each.predicateId() + "@" + each.version());
  }

  @GET
  @Path("{predicateId}")
  @Operation(summary = "Read a predicate's active version")
  public PredicateDefinition get(@PathParam("predicateId") String predicateId) {
    return PredicateRegistry.active(predicateId);
  }

  @GET
  @Path("{predicateId}/versions")
  @Operation(summary = "List a predicate's versions")
  public CursorPage<PredicateDefinition> versions(
      @PathParam("predicateId") String predicateId, @BeanParam CursorParameters paging) {
    return paging
        .parse()
        .slice(PredicateRegistry.versionsOf(predicateId), PredicateDefinition::version);
  }
}
