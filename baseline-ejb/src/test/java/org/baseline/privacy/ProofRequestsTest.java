package org.baseline.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Refused;
import org.baseline.zk.circom.SnarkjsJson;
import org.baseline.zk.circom.WtnsFile;
import org.baseline.zk.circom.Zkey;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.SingleSetup;
import org.baseline.zk.groth16.VerifyingKey;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ProofRequestsTest {
  private static final Path CIRCOM =
      Path.of("../baseline-zk/src/test/resources/org/baseline/zk/circom");
  private static final Prover LIBRARY = prover(Prover.Kind.PREIMAGE_HASH);
  private static final Prover IMPORTED = prover(Prover.Kind.ZKEY);
  private static final ProofRequests REQUESTS = new ProofRequests();

  @BeforeAll
  static void provision() throws IOException {
    ProvingKey library =
        SingleSetup.run(List.of(PreimageHash.SYSTEM), new SecureRandom()).keys().getFirst();
    REQUESTS.keys = new KeysInMemory(library, Zkey.fromBytes(circom("zkey")));
    REQUESTS.slots = new ProvingSlots();
    REQUESTS.slots.open(1);
  }

  @Test
  void wrongHashIsRefusedWithTheRightOne() {
    Refused refused = unprovable(LIBRARY, Map.of("Preimage", "35", "Hash", "1"));

    refused.assertInvalid("witness.Hash", "Poseidon");
    String hash = refused.refusal().reason().replaceAll(".*: ", "");
    Claim proved = REQUESTS.prove(LIBRARY, tree(Map.of("Preimage", "35", "Hash", hash)));
    assertThat(proved.publicInputs().getFirst().toBigInteger()).hasToString(hash);
  }

  @Test
  void malformedWitnessOrProofIsRefusedByName() {
    unprovable(LIBRARY, Map.of()).assertInvalid("witness.Preimage", "is required");
    unprovable(LIBRARY, Map.of("Preimage", "-1")).assertInvalid("witness.Preimage", "whole number");
    unprovable(LIBRARY, Map.of("Preimage", Fr.MODULUS))
        .assertInvalid("witness.Preimage", "outside the field");
    unverified(LIBRARY, "0x5001", Map.of("Hash", "1")).assertInvalid("proof", "cut short");
    unverified(LIBRARY, 7, Map.of("Hash", "1")).assertInvalid("proof", "hex string");
  }

  @Test
  void importedKeyVerifiesAProofOfSnarkjs() throws IOException {
    JsonNode proof = Json.MAPPER.readTree(circom("proof.json"));
    JsonNode inputs = Json.MAPPER.readTree(circom("public.json"));

    Claim verified = REQUESTS.verify(IMPORTED, proof, tree(Map.of("public_inputs", inputs)));

    assertThat(verified.publicInputs()).isEqualTo(SnarkjsJson.readPublicInputs(inputs));
    unverified(IMPORTED, proof, Map.of("public_inputs", List.of("1")))
        .assertInvalid("proof", "not hold");
    unverified(IMPORTED, proof, Map.of("public_inputs", List.of()))
        .assertInvalid("witness.public_inputs", "length 1");
  }

  @Test
  void wtnsThatIsWrongOrCutShortIsRefused() throws IOException {
    byte[] file = circom("wtns");
    byte[] wrongTotal = WtnsFile.write(WtnsFile.read(file, 1).with(1, Fr.ONE));

    unprovable(wrongTotal).assertInvalid("witness.wtns", "does not satisfy");
    unprovable(Arrays.copyOf(file, 99)).assertInvalid("witness.wtns", "cut short");
  }

  private static Refused unprovable(byte[] wtns) {
    return unprovable(IMPORTED, Map.of("wtns", Base64.getMimeEncoder().encodeToString(wtns)));
  }

  private static Refused unprovable(Prover prover, Map<String, ?> witness) {
    return Refused.by(() -> REQUESTS.prove(prover, tree(witness)));
  }

  private static Refused unverified(Prover prover, Object proof, Map<String, ?> witness) {
    return Refused.by(() -> REQUESTS.verify(prover, tree(proof), tree(witness)));
  }

  private static JsonNode tree(Object value) {
    return Json.MAPPER.valueToTree(value);
  }

  private static Prover prover(Prover.Kind kind) {
    return new Prover(UUID.randomUUID(), UUID.randomUUID(), kind, null, null);
  }

  private static byte[] circom(String extension) throws IOException {
    return Files.readAllBytes(CIRCOM.resolve("small." + extension));
  }

  private static final class KeysInMemory extends KeyCache {
    private final ProvingKey library;
    private final Zkey imported;

    KeysInMemory(ProvingKey library, Zkey imported) {
      this.library = library;
      this.imported = imported;
    }

    @Override
    VerifyingKey verifyingKey(Prover prover) {
      return (prover.kind() == Prover.Kind.ZKEY ? imported.key() : library).verifyingKey();
    }

    @Override
    ProvingKey forProving(Prover prover) {
      return library;
    }

    @Override
    Zkey zkey(Prover prover) {
      return imported;
    }
  }
}
