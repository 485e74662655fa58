package org.baseline.imports;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.ItemPaging;
import org.baseline.api.Responses;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.baseline.mapping.DataMappings;
import org.baseline.platform.Page;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@RequestScoped
@Path(Api.V1 + "/imports")
@Produces(APPLICATION_JSON)
@Tag(name = "Imports")
public class ImportsResource {
  record ImportList(
      @JsonProperty("Items") List<ImportView> items, @JsonProperty("TotalCount") long totalCount) {}

  record ImportProblem(
      @JsonProperty("File") String file,
      @JsonProperty("Line") long line,
      @JsonProperty("Column") @Nullable String column,
      @JsonProperty("Message") String message) {}

  record ImportProblemList(
      @JsonProperty("Items") List<ImportProblem> items,
      @JsonProperty("TotalCount") long totalCount) {}

  @Inject Caller caller;
  @Inject Imports imports;
  @Inject Uploads uploads;
  @Inject DataMappings mappings;

  @POST
  @Idempotent
  @Operation(summary = "Start to import uploaded files into entities or into a workstep")
  @APIResponseSchema(value = ImportView.class, responseCode = "202")
  public Response start(ImportRequest request) {
    UUID organizationId = caller.organizationId();
    Plan plan =
        request.plan(
            id -> uploads.get(organizationId, id),
            name -> mappings.definition(organizationId, name));
    return Responses.accepted(
        ImportView.of(
            imports.start(organizationId, plan, Boolean.TRUE.equals(request.requireKey()))));
  }

  @GET
  @Operation(summary = "List imports, the newest first")
  public ImportList list(@BeanParam ItemPaging paging) {
    Page<ImportView> page =
        imports.list(caller.organizationId(), paging.request()).map(ImportView::of);
    return new ImportList(page.items(), page.total());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read an import's progress and counts")
  public ImportView get(@PathParam("id") UUID id) {
    return ImportView.of(imports.get(caller.organizationId(), id));
  }

  @GET
  @Path("{id}/problems")
  @Operation(summary = "List why rows were refused, by file and line")
  public ImportProblemList problems(@PathParam("id") UUID id, @BeanParam ItemPaging paging) {
    Page<ImportProblem> page =
        imports
            .problems(caller.organizationId(), id, paging.request())
            .map(it -> new ImportProblem(it.file(), it.line(), it.column(), it.message()));
    return new ImportProblemList(page.items(), page.total());
  }
}
