package org.baseline.zk.circom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.baseline.zk.Seeded;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.PowerChain;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.SingleSetup;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The real snarkjs, which shares no code with us, as judge. */
@Timeout(120)
@Tag("slow")
class SnarkjsIT {
  private static final Path SNARKJS =
      Path.of("src/test/snarkjs/node_modules/snarkjs/build/cli.cjs").toAbsolutePath();
  private static final Seeded RANDOM = new Seeded(76);
  private static final PowerChain CHAIN = PowerChain.of(200, 5, 40_000);
  private static final ProvingKey KEY =
      SingleSetup.run(List.of(CHAIN.system()), RANDOM).keys().getFirst();

  @TempDir Path folder;

  private record Run(int status, String output) {}

  @Test
  void snarkjsVerifiesOurProofAndNotForAnotherInput() throws Exception {
    Proof proof = KEY.prove(CHAIN.system(), CHAIN.witness(), RANDOM);
    JsonNode key = SnarkjsJson.write(KEY.verifyingKey());

    assertThat(verify(key, CHAIN.publicInputs(), proof).output).contains("OK!");
    assertThat(verify(key, List.of(Fr.ONE, Fr.ONE), proof).output).contains("Invalid proof");
  }

  @ParameterizedTest
  @EnumSource
  void snarkjsVerifiesWhatWeProveWithItsKey(Sample sample) throws Exception {
    Proof proof = Zkey.fromBytes(sample.bytes("zkey")).prove(sample.witness(), RANDOM);

    assertThat(verify(sample.json("vkey"), sample.publicInputs(), proof).output).contains("OK!");
  }

  @Test
  void snarkjsProvesWithOurKeyAndWeVerify() throws Exception {
    Files.write(folder.resolve("c.zkey"), Zkey.of(KEY, CHAIN.system()).toBytes());
    Files.write(folder.resolve("c.wtns"), WtnsFile.write(CHAIN.witness()));

    Run run = snarkjs("groth16", "prove", "c.zkey", "c.wtns", "proof.json", "public.json");

    assertThat(run.status).as(run.output).isZero();
    assertThat(SnarkjsJson.readPublicInputs(read("public.json"))).isEqualTo(CHAIN.publicInputs());
    Proof proof = SnarkjsJson.readProof(read("proof.json"));
    assertThat(KEY.verifyingKey().verifies(proof, CHAIN.publicInputs())).isTrue();
  }

  @Test
  void snarkjsFindsThatOurWitnessSatisfiesOurCircuit() throws Exception {
    Files.write(folder.resolve("c.r1cs"), R1csFile.write(CHAIN.system()));
    Files.write(folder.resolve("c.wtns"), WtnsFile.write(CHAIN.witness()));

    assertThat(snarkjs("wtns", "check", "c.r1cs", "c.wtns").output).contains("WITNESS IS CORRECT");
  }

  private Run verify(JsonNode key, List<Fr> inputs, Proof proof) throws Exception {
    Files.writeString(folder.resolve("key.json"), key.toString());
    Files.writeString(folder.resolve("public.json"), SnarkjsJson.write(inputs).toString());
    Files.writeString(folder.resolve("proof.json"), SnarkjsJson.write(proof).toString());
    return snarkjs("groth16", "verify", "key.json", "public.json", "proof.json");
  }

  private JsonNode read(String name) {
    return JsonMapper.shared().readTree(folder.resolve(name));
  }

  private Run snarkjs(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("node", SNARKJS.toString()));
    command.addAll(List.of(arguments));
    Path log = folder.resolve("snarkjs.log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      return new Run(process.waitFor(), Files.readString(log, StandardCharsets.UTF_8));
    } finally {
      process.destroyForcibly();
    }
  }
}
