package org.baseline.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.baseline.zk.circom.SnarkjsJson;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ProversIT {
  private static final Path CIRCOM =
      Path.of("../baseline-zk/src/test/resources/org/baseline/zk/circom");
  private static final String PREIMAGE = "918273645546372819";

  /** What Provide's own tests ask for. */
  private static final Map<String, String> AS_FOR_PROVIDE =
      Map.of(
          "identifier", "preimage_hash",
          "name", "General Consistency",
          "provider", "gnark",
          "proving_scheme", "groth16",
          "curve", "BLS12-377");

  private static Party owner;
  private static ApiClient api;
  private static String library;
  private static String imported;

  @BeforeAll
  static void provision() throws IOException {
    owner = TestNetwork.buyer().newOrganization("Provers");
    api = owner.api();
    library = newLibraryProver();
    imported = "/provers/" + importZkey(api, circom("zkey")).expect(201).id();
  }

  @Test
  void anotherProviderAndCurveAreAcceptedAndTheAnswerSaysWhatIsUsed() {
    Reply created = api.post("/provers", AS_FOR_PROVIDE).expect(201);

    assertThat(List.of("identifier", "provider", "proving_scheme", "curve", "status"))
        .map(created::text)
        .containsExactly("preimage_hash", "baseline", "groth16", "BLS12-381", "pending_setup");
    assertThat(api.get("/provers").list())
        .anyMatch(p -> p.path("id").asString().equals(created.id()));
  }

  @Test
  void unknownCircuitOrMissingFieldIsRefused() {
    Map<String, String> request = new HashMap<>(AS_FOR_PROVIDE);
    request.put("identifier", "cubic");
    assertRefused(api.post("/provers", request), "identifier", "must be preimage_hash");

    request.remove("curve");
    assertRefused(api.post("/provers", request), "curve", "is required");
  }

  @Test
  void proofOfAPreimageVerifiesForItsHashAlone() {
    JsonNode proved = prove(library, Map.of("Preimage", PREIMAGE)).expect(200).json();
    BigInteger hash = new BigInteger(proved.at("/witness/Hash").asString());

    assertThat(api.post(library + "/verify", proved.toString()).expect(200).text("result"))
        .isEqualTo("true");
    Reply wrong =
        verify(library, proved.path("proof"), Map.of("Hash", hash.add(BigInteger.ONE).toString()));
    assertRefused(wrong, "proof", "does not hold");
    assertThat(wrong.text("result")).isEqualTo("false");
  }

  @Test
  void malformedWitnessIsRefusedByName() {
    assertRefused(api.post(library + "/prove"), "witness", "is required");
    Reply refused = prove(library, Map.of("Preimage", "-1"));
    assertRefused(refused, "witness.Preimage", "whole number");
    assertThat(refused.json().path("proof").isNull()).isTrue();
    api.get("/provers/nonsense").expect(400);
  }

  @Test
  void notesRecordEachProofOnceAndNeverThePreimage() {
    String prover = newLibraryProver();
    api.get(prover + "/notes/0").expect(404);
    ApiClient retrying = api.withHeader("Idempotency-Key", "first bid");
    Map<String, ?> request = Map.of("witness", Map.of("Preimage", PREIMAGE));

    JsonNode proved = retrying.post(prover + "/prove", request).expect(200).json();
    assertThat(retrying.post(prover + "/prove", request).text("proof"))
        .isEqualTo(proved.path("proof").asString());
    Reply first = api.get(prover + "/notes/0").expect(200);
    api.post(prover + "/verify", proved.toString()).expect(200);
    api.get(prover + "/notes/1").expect(404);

    JsonNode note = Json.MAPPER.readTree(Base64.getDecoder().decode(first.text("value")));
    assertThat(note.propertyNames()).containsExactly("version", "proof", "public_inputs");
    assertThat(note.path("proof").asString()).isEqualTo(proved.path("proof").asString());

    api.post(prover + "/verify", stored(proved)).expect(200);
    prove(prover, Map.of("Preimage", "36")).expect(200);
    Reply second = api.get(prover + "/notes/1").expect(200);
    assertThat(second.text("root")).isNotEqualTo(first.text("root"));
    assertThat(second.text("nullifier_key"))
        .isEqualTo(first.text("nullifier_key"))
        .isNotEqualTo(api.get(prover + "/notes/2").text("nullifier_key"));
  }

  @Test
  void proofsMadeAtOnceEachGetANoteOfTheirOwn() {
    assertThat(
            IntStream.range(0, 6)
                .parallel()
                .mapToObj(
                    n -> prove(library, Map.of("Preimage", n)).expect(200).text("note_index")))
        .hasSize(6)
        .doesNotHaveDuplicates();
  }

  @Test
  void auditorMayVerifyButNeitherProveNorStore() {
    JsonNode proved = prove(library, Map.of("Preimage", PREIMAGE)).expect(200).json();
    ApiClient auditor = owner.as("auditor");

    auditor.post(library + "/verify", proved.toString()).expect(200);
    auditor.post(library + "/verify", stored(proved)).expect(403);
    auditor.post(library + "/prove", Map.of("witness", Map.of("Preimage", "1"))).expect(403);
  }

  @Test
  void anotherOrganizationFindsNothing() {
    JsonNode proved = prove(library, Map.of("Preimage", PREIMAGE)).expect(200).json();
    ApiClient stranger = owner.newOrganization("Not the provers' owner").api();

    assertThat(stranger.get("/provers").list()).isEmpty();
    stranger.get(library).expect(404);
    stranger.get(library + "/notes/0").expect(404);
    stranger.post(library + "/verify", proved.toString()).expect(404);
  }

  @Test
  void importedKeyProvesFromAWtnsFileForTheKeyOfSnarkjs() throws IOException {
    JsonNode proved = prove(imported, wtns(circom("wtns"))).expect(200).json();
    List<Fr> inputs = SnarkjsJson.readPublicInputs(proved.at("/witness/public_inputs"));
    var theirKey = SnarkjsJson.readVerifyingKey(circomJson("vkey"));

    assertThat(inputs).isEqualTo(SnarkjsJson.readPublicInputs(circomJson("public")));
    assertThat(theirKey.verifies(SnarkjsJson.readProof(proved.path("snarkjs_proof")), inputs))
        .isTrue();
    assertThat(
            SnarkjsJson.readVerifyingKey(
                api.get(imported).json().at("/artifacts/snarkjs_verification_key")))
        .isEqualTo(theirKey);
  }

  @Test
  void sameFileGivesTheSameProver() throws IOException {
    assertThat(imported).endsWith(importZkey(api, circom("zkey")).expect(201).id());
  }

  @Test
  void damagedOrHugeZkeyIsRefusedAndLeavesNothing() throws IOException {
    ApiClient fresh = owner.newOrganization("Importer").api();
    byte[] file = circom("zkey");

    assertRefused(importZkey(fresh, Arrays.copyOf(file, 20_000)), "zkey", "cut short");
    importZkey(fresh, new byte[(32 << 20) + 1]).expect(413);
    assertThat(fresh.get("/provers").list()).isEmpty();
  }

  private static String newLibraryProver() {
    String path = "/provers/" + api.post("/provers", AS_FOR_PROVIDE).expect(201).id();
    Waiting.until(() -> api.get(path).text("status"), "provisioned"::equals);
    return path;
  }

  private static Reply importZkey(ApiClient client, byte[] file) {
    return client
        .withHeader("Content-Type", "application/octet-stream")
        .post("/provers/import?name=Line+total", BodyPublishers.ofByteArray(file));
  }

  private static Reply prove(String prover, Map<String, ?> witness) {
    return api.post(prover + "/prove", Json.write(Map.of("witness", witness)));
  }

  private static Reply verify(String prover, Object proof, Map<String, ?> witness) {
    return api.post(prover + "/verify", Json.write(Map.of("proof", proof, "witness", witness)));
  }

  private static String stored(JsonNode proved) {
    return proved.deepCopy().asObject().put("store", true).toString();
  }

  private static Map<String, String> wtns(byte[] file) {
    return Map.of("wtns", Base64.getMimeEncoder().encodeToString(file));
  }

  private static byte[] circom(String extension) throws IOException {
    return Files.readAllBytes(CIRCOM.resolve("small." + extension));
  }

  private static JsonNode circomJson(String name) throws IOException {
    return Json.MAPPER.readTree(circom(name + ".json"));
  }

  private static void assertRefused(Reply reply, String field, String cause) {
    assertThat(reply.expect(422).json().at("/errors/0/field").asString()).isEqualTo(field);
    assertThat(reply.text("message")).contains(cause);
  }
}
