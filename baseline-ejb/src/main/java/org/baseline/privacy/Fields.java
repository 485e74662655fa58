package org.baseline.privacy;

import java.math.BigInteger;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baseline.platform.Refusal;
import org.baseline.zk.circom.SnarkjsJson;
import org.baseline.zk.circom.WtnsFile;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.r1cs.Witness;
import tools.jackson.databind.JsonNode;

/** Reads proofs and the fields of a {@code witness} object, and names the one that is wrong. */
final class Fields {
  static final String PREIMAGE = "Preimage";
  static final String HASH = "Hash";
  static final String PUBLIC_INPUTS = "public_inputs";
  static final String WTNS = "wtns";

  private static final Pattern DECIMAL = Pattern.compile("[0-9]{1,80}");
  private static final Pattern HEX = Pattern.compile("0x[0-9a-fA-F]{1,64}");

  private Fields() {}

  /** Our own hex, or the object of snarkjs's proof.json. */
  static Proof proof(JsonNode json) {
    if (!json.isString() && !json.isObject()) {
      throw Refusal.invalid("proof", "proof must be a hex string or an object from snarkjs");
    }
    return read(
        "proof",
        () -> json.isString() ? Proof.fromHex(json.stringValue()) : SnarkjsJson.readProof(json));
  }

  static Fr scalar(JsonNode witness, String name) {
    return toScalar(required(witness, name), pathOf(name));
  }

  static List<Fr> publicInputs(JsonNode witness, int count) {
    String path = pathOf(PUBLIC_INPUTS);
    JsonNode inputs = required(witness, PUBLIC_INPUTS);
    if (!inputs.isArray() || inputs.size() != count) {
      throw Refusal.invalid(path, path + " must be an array of length " + count);
    }
    return IntStream.range(0, count)
        .mapToObj(index -> toScalar(inputs.get(index), path + "[" + index + "]"))
        .toList();
  }

  static Witness wtns(JsonNode witness, int publicInputCount) {
    String path = pathOf(WTNS);
    JsonNode text = required(witness, WTNS);
    if (!text.isString()) {
      throw Refusal.invalid(path, path + " must be a .wtns file in Base64");
    }
    // The MIME decoder skips the line breaks that the base64 command writes.
    return read(
        path,
        () -> WtnsFile.read(Base64.getMimeDecoder().decode(text.stringValue()), publicInputCount));
  }

  /** The proof library refuses bad input with an IllegalArgumentException that names the cause. */
  static <T> T read(String path, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(path, path + " is not valid: " + e.getMessage());
    }
  }

  static String pathOf(String name) {
    return "witness." + name;
  }

  private static JsonNode required(JsonNode witness, String name) {
    return Refusal.required(pathOf(name), witness.hasNonNull(name) ? witness.get(name) : null);
  }

  private static Fr toScalar(JsonNode json, String path) {
    String text = json.isString() || json.isIntegralNumber() ? json.asString() : "";
    if (DECIMAL.matcher(text).matches()) {
      return read(path, () -> Fr.of(new BigInteger(text)));
    }
    if (HEX.matcher(text).matches()) {
      return read(path, () -> Fr.of(new BigInteger(text.substring(2), 16)));
    }
    throw Refusal.invalid(path, path + " must be a whole number: decimal digits, or 0x and hex");
  }
}
