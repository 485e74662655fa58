package org.baseline.privacy;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.ReadOnly;
import org.baseline.api.idempotency.IdempotencyKey;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.Required;
import org.baseline.identity.Caller;
import org.baseline.identity.Role;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.privacy.ProverView.ProverArtifacts;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The routes of Provide's Privacy service, and the import of a .zkey file. */
@RequestScoped
@Path(Api.V1 + "/provers")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Provers")
public class ProversResource {
  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  record NewProver(
      @Schema(required = true, examples = "preimage_hash") @Required String identifier,
      @Schema(required = true, description = "Any is accepted.", examples = "gnark") @Required
          String provider,
      @Schema(required = true, description = "Any is accepted.", examples = "groth16") @Required
          String provingScheme,
      @Schema(required = true, description = "Any is accepted.", examples = "BLS12-381") @Required
          String curve,
      @Schema(examples = "Sealed bids") @Size(max = Api.NAME_LENGTH) @Nullable String name,
      @Nullable String description) {}

  record ProofRequest(
      @Schema(
              required = true,
              description = "Preimage and, if you wish, Hash; or wtns, a .wtns file in Base64.",
              examples = "{\"Preimage\": \"35\"}")
          @Nullable JsonNode witness) {}

  record ProofCheck(
      @Schema(
              required = true,
              description = "In hex, or snarkjs's proof.json.",
              examples = "a91f…c07e")
          @Nullable JsonNode proof,
      @Schema(
              required = true,
              description = "Hash for preimage_hash, and public_inputs for the others.",
              examples = "{\"public_inputs\": [\"44000\"]}")
          @Nullable JsonNode witness,
      @Schema(description = "Whether to add a note of the proof.") boolean store) {}

  record ProofVerdict(boolean result, @Nullable Long noteIndex) {}

  record ProverNoteView(
      @Schema(description = "Of all the prover's notes, in hex.") String root,
      @Schema(description = "JSON with the proof and its public inputs, in Base64.") String value,
      @Schema(description = "The same for every note of one statement, in Base64.")
          String nullifierKey) {}

  @Inject ProverCatalog catalog;
  @Inject ProofRequests proofRequests;
  @Inject ProverNotes proverNotes;
  @Inject Caller caller;
  @Inject IdempotencyKey idempotencyKey;

  @GET
  @Operation(summary = "List the provers, those of deployed worksteps among them")
  @APIResponseSchema(value = ProverView[].class, responseCode = "200")
  public Response list(@BeanParam Paging paging) {
    return Responses.page(
        catalog.list(caller.organizationId(), paging.request()).map(ProverView::summary));
  }

  @POST
  @Idempotent
  @Operation(summary = "Create a prover from the library; its keys are made in the background")
  @APIResponseSchema(value = ProverView.class, responseCode = "201")
  public Response create(NewProver request) {
    Prover prover =
        catalog.create(
            caller.organizationId(), request.identifier(), request.name(), request.description());
    return Responses.created(ProverView.summary(prover));
  }

  @POST
  @Path("import")
  @Operation(summary = "Import a .zkey file as a prover; the same file gives the same prover")
  @RequestBody(
      required = true,
      content =
          @Content(
              mediaType = MediaType.APPLICATION_OCTET_STREAM,
              schema = @Schema(type = SchemaType.STRING, format = "binary")))
  @APIResponseSchema(value = ProverView.class, responseCode = "201")
  public Response importZkey(@QueryParam("name") @Nullable String name, InputStream zkey) {
    if (name != null && name.length() > Api.NAME_LENGTH) {
      throw Refusal.invalid("name", "name must have at most " + Api.NAME_LENGTH + " characters");
    }
    return Responses.created(detail(catalog.importZkey(caller.organizationId(), zkey, name)));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read a prover, with its verifying key")
  @APIResponseSchema(value = ProverView.class, responseCode = "200")
  public Response get(@PathParam("id") @Schema(format = "uuid") String id) {
    return Responses.ok(detail(prover(id)));
  }

  @POST
  @Path("{id}/prove")
  @Idempotent(transactional = false)
  @OnRefusal(field = "proof")
  @Operation(summary = "Make a proof, and add a note of it")
  @APIResponseSchema(value = ProofView.class, responseCode = "200")
  public Response prove(@PathParam("id") @Schema(format = "uuid") String id, ProofRequest request) {
    Prover prover = prover(id);
    Claim claim = proofRequests.prove(prover, witness(request.witness()));
    return Responses.ok(ProofView.of(prover, note(prover, claim)));
  }

  @POST
  @Path("{id}/verify")
  @ReadOnly
  @Idempotent(transactional = false)
  @OnRefusal(field = "result", json = "false")
  @Operation(summary = "Verify a proof; one that does not hold is a 422")
  @APIResponseSchema(value = ProofVerdict.class, responseCode = "200")
  public Response verify(@PathParam("id") @Schema(format = "uuid") String id, ProofCheck request) {
    if (request.store()) {
      caller.require(Role.OPERATOR);
    }
    Prover prover = prover(id);
    Claim claim =
        proofRequests.verify(
            prover, Refusal.required("proof", request.proof()), witness(request.witness()));
    return Responses.ok(
        new ProofVerdict(true, request.store() ? note(prover, claim).position() : null));
  }

  @GET
  @Path("{id}/notes/{index}")
  @Operation(summary = "Read a note; they count from 0")
  @APIResponseSchema(value = ProverNoteView.class, responseCode = "200")
  public Response readNote(
      @PathParam("id") @Schema(format = "uuid") String id, @PathParam("index") long index) {
    ProverNotes.Entry entry = proverNotes.read(caller.organizationId(), parse(id), index);
    return Responses.ok(
        new ProverNoteView(
            HexFormat.of().formatHex(entry.root()),
            Base64.getEncoder().encodeToString(entry.note().content()),
            Base64.getEncoder().encodeToString(entry.note().nullifierKey())));
  }

  private Prover prover(String id) {
    return catalog.get(caller.organizationId(), parse(id));
  }

  private ProverView detail(Prover prover) {
    return ProverView.of(
        prover, catalog.verifyingKey(prover).map(ProverArtifacts::of).orElse(null));
  }

  private ProverNote note(Prover prover, Claim claim) {
    return proverNotes.add(prover, idempotencyKey.objectId(), claim);
  }

  private static JsonNode witness(@Nullable JsonNode witness) {
    if (witness == null || !witness.isObject()) {
      throw Refusal.invalid("witness", "witness is required, and must be an object");
    }
    return witness;
  }

  /** Provide's Privacy service answers 400 to a malformed id, where its others answer 422. */
  private static UUID parse(String id) {
    if (!ID.matcher(id).matches()) {
      throw new Refusal(
          ErrorCode.BAD_REQUEST, List.of(new Refusal.Problem("id must be a UUID", "id")));
    }
    return UUID.fromString(id);
  }
}
