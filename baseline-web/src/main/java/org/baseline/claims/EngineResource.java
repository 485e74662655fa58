package org.baseline.claims;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import org.baseline.api.Api;
import org.baseline.claims.model.EngineVersion;
import org.baseline.claims.predicates.PredicateRegistry;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The versions of the engine. */
@RequestScoped
@Path(Api.VERIFICATION + "/engine/versions")
@Produces(APPLICATION_JSON)
@Tag(name = "Claims")
public class EngineResource {
  @GET
  @Operation(summary = "List the engine's versions")
  public CursorPage<EngineVersion> list(@BeanParam CursorParameters paging) {
    return paging.parse().slice(PredicateRegistry.ENGINES, EngineVersion::version);
  }

  @GET
  @Path("{version}")
  @Operation(summary = "Read a version of the engine")
  public EngineVersion get(@PathParam("version") String version) {
    return PredicateRegistry.engine(version)
        .orElseThrow(() -> Refusal.notFound("engine version", version));
  }

  @GET
  @Path("{version}/manifest")
  @Operation(summary = "List the predicate versions that an engine evaluates with")
  public CursorPage<EngineVersion.ManifestEntry> manifest(
      @PathParam("version") String version, @BeanParam CursorParameters paging) {
    return paging
        .parse()
        .slice(get(version).predicateManifest(), EngineVersion.ManifestEntry::predicateId);
  }
}
