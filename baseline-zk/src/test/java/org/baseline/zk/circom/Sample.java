package org.baseline.zk.circom;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.r1cs.Witness;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Circuits with keys, a witness and a proof made by circom 2.2.3 and snarkjs 0.7.6. */
enum Sample {
  /** 33 constraints, from small.circom. */
  SMALL,
  /** 3,992 constraints; too large for the repository. */
  CHAIN;

  Path file(String extension) {
    if (this == SMALL) {
      return Path.of("src/test/resources/org/baseline/zk/circom/small." + extension);
    }
    String samples = System.getenv("BASELINE_SAMPLES");
    assumeTrue(samples != null, "skipped, as BASELINE_SAMPLES is not set");
    return Path.of(samples, "../zk/chain." + extension);
  }

  byte[] bytes(String extension) {
    try {
      return Files.readAllBytes(file(extension));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  JsonNode json(String name) {
    return JsonMapper.shared().readTree(bytes(name + ".json"));
  }

  VerifyingKey verifyingKey() {
    return SnarkjsJson.readVerifyingKey(json("vkey"));
  }

  List<Fr> publicInputs() {
    return SnarkjsJson.readPublicInputs(json("public"));
  }

  Witness witness() {
    return WtnsFile.read(bytes("wtns"), publicInputs().size());
  }
}
