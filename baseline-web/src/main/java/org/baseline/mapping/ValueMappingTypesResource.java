package org.baseline.mapping;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.baseline.api.Api;
import org.baseline.api.OptionalPaging;
import org.baseline.api.Responses;
import org.baseline.identity.Caller;
import org.baseline.mapping.types.MappingController;
import org.baseline.mapping.types.MappingType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@RequestScoped
@Path(Api.V1 + "/value-mapping-types")
@Produces(APPLICATION_JSON)
@Tag(name = "Value mappings")
public class ValueMappingTypesResource {
  record TypeParameter(String id, String label, String help) {}

  record MappingTypeView(
      String id,
      String label,
      String description,
      String instanceLabel,
      String instanceHelp,
      @Schema(description = "Why the organization cannot use this type.") @Nullable String banner,
      List<TypeParameter> parameters,
      @Schema(description = "The configuration and values of a small instance.")
          JsonNode example) {}

  @Inject Caller caller;
  @Inject MappingTypes types;

  @GET
  @Operation(summary = "List the types of value mapping that this node has")
  @APIResponseSchema(MappingTypeView[].class)
  public Response list(@BeanParam OptionalPaging paging) {
    return Responses.page(paging.of(List.copyOf(types.all())).map(this::view));
  }

  private MappingTypeView view(MappingType type) {
    MappingController controller = type.controller();
    return new MappingTypeView(
        type.id(),
        type.label(),
        type.description(),
        controller.instanceLabel().label(),
        controller.instanceLabel().help(),
        controller.validateEnvironment(caller.organizationId()).orElse(null),
        controller.parameters().stream()
            .map(
                parameter -> new TypeParameter(parameter.id(), parameter.label(), parameter.help()))
            .toList(),
        type.example());
  }
}
