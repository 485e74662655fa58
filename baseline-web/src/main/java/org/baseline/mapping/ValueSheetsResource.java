package org.baseline.mapping;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.ReadOnly;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.baseline.mapping.types.ValueTable;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** A value mapping's lines: the table, the caller's draft, and saves. */
@RequestScoped
@Path(Api.V1 + "/value-mappings")
@Produces(APPLICATION_JSON)
@Tag(name = "Value mappings")
public class ValueSheetsResource {
  private static final String PARAMETER = "One for each parameter of the type, as subsidiary:oslo.";

  record LineRequest(
      @Size(max = Api.NAME_LENGTH) @Nullable String code,
      @Schema(
              description =
                  "A code by target column. Those that follow from it are filled in; {} unmaps.")
          @Nullable Map<String, @Nullable String> targets) {
    MappingLine line(String field) {
      return new MappingLine(
          Refusal.required(field + ".code", code).strip(),
          given(Refusal.required(field + ".targets", targets)));
    }
  }

  record LinesRequest(
      @Nullable Map<String, @Nullable String> parameters,
      @Schema(examples = "[{\"code\": \"ST\", \"targets\": {\"target\": \"H87\"}}]")
          @Nullable List<LineRequest> lines) {}

  record ChoicesRequest(
      @Nullable Map<String, @Nullable String> parameters,
      @Schema(examples = "{\"code\": \"ST\"}") @Nullable LineRequest line) {}

  record SaveView(
      UUID id,
      Instant createdAt,
      UUID userId,
      Map<String, String> parameters,
      List<MappingLine> lines,
      ValueSave.SaveStatus status,
      List<ValidationError> errors) {
    static SaveView of(ValueSave save) {
      return new SaveView(
          save.id(),
          save.createdAt(),
          save.userId(),
          save.parameters().codes(),
          save.lines(),
          save.status(),
          save.errors());
    }
  }

  @Inject Caller caller;
  @Inject ValueMappings mappings;
  @Inject Drafts drafts;
  @Inject Saves saves;

  @GET
  @Path("{id}/rows")
  @Operation(summary = "Read the table, with the caller's draft over the saved lines")
  public ValueTable.ValueRows rows(
      @PathParam("id") String reference,
      @QueryParam("parameter") @Parameter(description = PARAMETER) List<String> parameters,
      @QueryParam("filter") @Parameter(description = "As type:Income.") List<String> filters,
      @QueryParam("search") @Nullable String search,
      @QueryParam("state") ValueTable.@Nullable RowState state,
      @BeanParam Paging paging) {
    return drafts
        .table(userSheet(reference, pairs("parameter", parameters)))
        .rows(new ValueTable.Query(pairs("filter", filters), search, state), paging.request());
  }

  @POST
  @Path("{id}/choices")
  @ReadOnly
  @Operation(summary = "List, by target column, the codes that go with what a line has")
  public Map<String, List<CodeChoice>> choices(
      @PathParam("id") String reference, ChoicesRequest request) {
    var choices = new LinkedHashMap<String, List<CodeChoice>>();
    drafts
        .choices(
            userSheet(reference, given(request.parameters())),
            Refusal.required("line", request.line()).line("line"))
        .forEach((column, entries) -> choices.put(column, CodeChoice.of(entries)));
    return choices;
  }

  @POST
  @Path("{id}/draft")
  @Operation(summary = "Put lines in the caller's draft")
  public List<ValueTable.ValueRow> edit(@PathParam("id") String reference, LinesRequest request) {
    return drafts.edit(
        userSheet(reference, given(request.parameters())),
        linesOf(Refusal.required("lines", request.lines())));
  }

  @DELETE
  @Path("{id}/draft")
  @Operation(summary = "Discard the caller's draft")
  @APIResponse(responseCode = "204")
  public Response discard(
      @PathParam("id") String reference,
      @QueryParam("parameter") @Parameter(description = PARAMETER) List<String> parameters) {
    drafts.discard(userSheet(reference, pairs("parameter", parameters)));
    return Responses.noContent();
  }

  @POST
  @Path("{id}/saves")
  @Idempotent
  @Operation(summary = "Save the given lines, or else the caller's draft, in the background")
  @APIResponseSchema(value = SaveView.class, responseCode = "202")
  public Response save(@PathParam("id") String reference, LinesRequest request) {
    List<MappingLine> lines = request.lines() == null ? null : linesOf(request.lines());
    return Responses.accepted(
        SaveView.of(saves.submit(userSheet(reference, given(request.parameters())), lines)));
  }

  @GET
  @Path("{id}/saves")
  @Operation(summary = "List the saves, newest first")
  @APIResponseSchema(SaveView[].class)
  public Response listSaves(@PathParam("id") String reference, @BeanParam Paging paging) {
    return Responses.page(
        saves.page(caller.organizationId(), reference, paging.request()).map(SaveView::of));
  }

  @GET
  @Path("{id}/saves/{saveId}")
  @Operation(summary = "See how a save went")
  public SaveView getSave(@PathParam("id") String reference, @PathParam("saveId") UUID saveId) {
    return SaveView.of(saves.get(caller.organizationId(), reference, saveId));
  }

  private UserSheet userSheet(String reference, Map<String, String> parameters) {
    return new UserSheet(
        caller.organizationId(),
        caller.userId().orElseThrow(),
        mappings.idOf(caller.organizationId(), reference),
        new ParameterValues(parameters));
  }

  private static List<MappingLine> linesOf(List<LineRequest> requests) {
    var lines = new LinkedHashMap<String, MappingLine>();
    for (LineRequest request : requests) {
      String field = "lines[" + lines.size() + "]";
      MappingLine line = request.line(field);
      if (lines.putIfAbsent(line.code(), line) != null) {
        throw Refusal.invalid(field + ".code", "there are two lines for " + line.code());
      }
    }
    return List.copyOf(lines.values());
  }

  /** Forms send null or the empty text for what was not chosen. */
  private static Map<String, String> given(@Nullable Map<String, @Nullable String> codes) {
    var given = new HashMap<String, String>();
    if (codes != null) {
      codes.forEach(
          (name, code) -> {
            if (code != null && !code.isBlank()) {
              given.put(name, code.strip());
            }
          });
    }
    return given;
  }

  private static Map<String, String> pairs(String field, List<String> texts) {
    var pairs = new HashMap<String, String>();
    for (String text : texts) {
      int colon = text.indexOf(':');
      if (colon < 1 || pairs.put(text.substring(0, colon), text.substring(colon + 1)) != null) {
        throw Refusal.invalid(
            field, field + " must be a name, a colon and a value, once for each name");
      }
    }
    return pairs;
  }
}
