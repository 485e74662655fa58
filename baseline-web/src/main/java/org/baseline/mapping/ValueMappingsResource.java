package org.baseline.mapping;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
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
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.ReadOnly;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.baseline.mapping.types.Codebook;
import org.baseline.mapping.types.MappingController;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** The instances of mapping types. Their lines are with {@link ValueSheetsResource}. */
@RequestScoped
@Path(Api.V1 + "/value-mappings")
@Produces(APPLICATION_JSON)
@Tag(name = "Value mappings")
public class ValueMappingsResource {
  record ValueMappingRequest(
      @Schema(examples = "units") @Size(max = Api.NAME_LENGTH) @Nullable String name,
      @Schema(examples = "code-list") @Size(max = Api.NAME_LENGTH) @Nullable String type,
      @Nullable String description,
      @Nullable ObjectNode configuration,
      @Schema(description = "The type's lists, each of objects with a code.")
          @Nullable ObjectNode values) {
    ValueMappings.Contents contents() {
      return new ValueMappings.Contents(description, configuration, values);
    }
  }

  record ValueMappingSummary(
      UUID id,
      String name,
      String type,
      @Nullable String description,
      Instant createdAt,
      Instant updatedAt) {
    static ValueMappingSummary of(ValueMapping mapping) {
      return new ValueMappingSummary(
          mapping.id(),
          mapping.name(),
          mapping.type(),
          mapping.description(),
          mapping.createdAt(),
          mapping.updatedAt());
    }
  }

  record ValueParameter(String id, String label, String help, List<CodeChoice> values) {}

  record ValueMappingView(
      UUID id,
      String name,
      String type,
      @Nullable String description,
      Instant createdAt,
      Instant updatedAt,
      ObjectNode configuration,
      ObjectNode values,
      List<ValueParameter> parameters,
      List<Codebook.ValueColumn> columns) {}

  record ValidationResult(boolean valid, List<ValidationError> errors) {}

  @Inject Caller caller;
  @Inject ValueMappings mappings;
  @Inject MappingTypes types;

  @GET
  @Operation(summary = "List value mappings, by name")
  @APIResponseSchema(ValueMappingSummary[].class)
  public Response list(@BeanParam Paging paging) {
    return Responses.page(
        mappings.page(caller.organizationId(), paging.request()).map(ValueMappingSummary::of));
  }

  @POST
  @Idempotent
  @Operation(summary = "Install an instance of a mapping type, with its lists of codes")
  @APIResponseSchema(value = ValueMappingView.class, responseCode = "201")
  public Response install(ValueMappingRequest request) {
    String type = Refusal.required("type", request.type());
    return Responses.created(
        view(mappings.install(caller.organizationId(), request.name(), type, request.contents())));
  }

  @POST
  @Path("validate")
  @ReadOnly
  @Operation(summary = "Check an instance's configuration and values, and store nothing")
  public ValidationResult validate(ValueMappingRequest request) {
    List<ValidationError> errors =
        mappings.validate(Refusal.required("type", request.type()), request.contents());
    return new ValidationResult(errors.isEmpty(), errors);
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read a value mapping, by id or name")
  public ValueMappingView get(@PathParam("id") String reference) {
    return view(mappings.get(caller.organizationId(), reference));
  }

  @PUT
  @Path("{id}")
  @Operation(summary = "Replace the given lists, and remove the lines that rest on obsolete codes")
  public ValueMappings.SyncReport sync(
      @PathParam("id") String reference,
      @QueryParam("dry_run") boolean dryRun,
      ValueMappingRequest request) {
    ValueMapping present = mappings.get(caller.organizationId(), reference);
    requireSame("name", request.name(), present.name());
    requireSame("type", request.type(), present.type());
    return mappings.sync(
        caller.organizationId(), present.id().toString(), request.contents(), dryRun);
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete a value mapping that no data mapping uses, with its lines")
  @APIResponse(responseCode = "204")
  public Response delete(@PathParam("id") String reference) {
    mappings.delete(caller.organizationId(), reference);
    return Responses.noContent();
  }

  private static void requireSame(String field, @Nullable String given, String present) {
    if (given != null && !given.strip().equals(present)) {
      throw Refusal.invalid(field, "the " + field + " of a value mapping cannot change");
    }
  }

  private ValueMappingView view(ValueMapping mapping) {
    Codebook book = types.codebookOf(mapping);
    MappingController controller = book.type().controller();
    return new ValueMappingView(
        mapping.id(),
        mapping.name(),
        mapping.type(),
        mapping.description(),
        mapping.createdAt(),
        mapping.updatedAt(),
        mapping.configuration(),
        mapping.lists(),
        controller.parameters().stream()
            .map(
                parameter ->
                    new ValueParameter(
                        parameter.id(),
                        parameter.label(),
                        parameter.help(),
                        CodeChoice.of(controller.parameterValues(book.instance(), parameter))))
            .toList(),
        book.columns());
  }
}
