package org.baseline.zk.circom;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.curve.Group;
import org.baseline.zk.curve.Point;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.VerifyingKey;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * snarkjs's proof.json, verification_key.json and public.json. Numbers are decimal strings, and a
 * point is [x, y, 1], or [0, 1, 0] at infinity; in G2 each of the three is a pair.
 */
public final class SnarkjsJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final String PROTOCOL = "groth16";
  private static final String CURVE = "bls12381";
  private static final Pattern DECIMAL = Pattern.compile("[0-9]{1,120}");

  private SnarkjsJson() {}

  public static Proof readProof(JsonNode json) {
    requireScheme(json);
    return new Proof(
        field(json, "pi_a", SnarkjsJson::readG1),
        field(json, "pi_b", SnarkjsJson::readG2),
        field(json, "pi_c", SnarkjsJson::readG1));
  }

  /** The file's precomputed pairing of alpha and beta is not trusted, so not read. */
  public static VerifyingKey readVerifyingKey(JsonNode json) {
    requireScheme(json);
    return new VerifyingKey(
        field(json, "vk_alpha_1", SnarkjsJson::readG1),
        field(json, "vk_beta_2", SnarkjsJson::readG2),
        field(json, "vk_gamma_2", SnarkjsJson::readG2),
        field(json, "vk_delta_2", SnarkjsJson::readG2),
        G1.GROUP.points(field(json, "IC", points -> each(points, SnarkjsJson::readG1))));
  }

  public static List<Fr> readPublicInputs(JsonNode json) {
    return each(json, input -> Fr.of(readNumber(input)));
  }

  public static ObjectNode write(Proof proof) {
    ObjectNode json = scheme();
    json.set("pi_a", writeG1(proof.a()));
    json.set("pi_b", writeG2(proof.b()));
    json.set("pi_c", writeG1(proof.c()));
    return json;
  }

  public static ObjectNode write(VerifyingKey key) {
    ObjectNode json = scheme().put("nPublic", key.publicInputCount());
    json.set("vk_alpha_1", writeG1(key.alpha()));
    json.set("vk_beta_2", writeG2(key.beta()));
    json.set("vk_gamma_2", writeG2(key.gamma()));
    json.set("vk_delta_2", writeG2(key.delta()));
    json.putArray("IC").addAll(key.inputs().toList().stream().map(SnarkjsJson::writeG1).toList());
    return json;
  }

  public static ArrayNode write(List<Fr> publicInputs) {
    return writeNumbers(publicInputs.stream().map(Fr::toBigInteger).toList());
  }

  private static ObjectNode scheme() {
    return NODES.objectNode().put("protocol", PROTOCOL).put("curve", CURVE);
  }

  private static void requireScheme(JsonNode json) {
    if (!json.path("protocol").equals(NODES.stringNode(PROTOCOL))) {
      throw new IllegalArgumentException("protocol must be " + PROTOCOL);
    }
    if (!json.path("curve").equals(NODES.stringNode(CURVE))) {
      throw new IllegalArgumentException("curve must be " + CURVE);
    }
  }

  private static Point<G1> readG1(JsonNode json) {
    return readPoint(G1.GROUP, each(json, number -> List.of(readNumber(number))), 1);
  }

  private static Point<G2> readG2(JsonNode json) {
    return readPoint(G2.GROUP, each(json, pair -> each(pair, SnarkjsJson::readNumber)), 2);
  }

  private static <G> Point<G> readPoint(Group<G> group, List<List<BigInteger>> xyz, int degree) {
    if (xyz.equals(infinity(degree))) {
      return group.infinity();
    }
    if (xyz.size() != 3 || xyz.get(0).size() != degree || !xyz.get(2).equals(constant(1, degree))) {
      throw new IllegalArgumentException("a point is [x, y, 1]");
    }
    List<BigInteger> coordinates = new ArrayList<>(xyz.get(0));
    coordinates.addAll(xyz.get(1));
    return group.fromCoordinates(coordinates);
  }

  private static ArrayNode writeG1(Point<G1> point) {
    return writeNumbers(projective(point, 1).stream().map(List::getFirst).toList());
  }

  private static ArrayNode writeG2(Point<G2> point) {
    return NODES
        .arrayNode()
        .addAll(projective(point, 2).stream().map(SnarkjsJson::writeNumbers).toList());
  }

  private static List<List<BigInteger>> projective(Point<?> point, int degree) {
    List<BigInteger> xy = point.coordinates();
    return point.isInfinity()
        ? infinity(degree)
        : List.of(xy.subList(0, degree), xy.subList(degree, 2 * degree), constant(1, degree));
  }

  private static List<List<BigInteger>> infinity(int degree) {
    return List.of(constant(0, degree), constant(1, degree), constant(0, degree));
  }

  private static List<BigInteger> constant(int value, int degree) {
    return List.of(BigInteger.valueOf(value), BigInteger.ZERO).subList(0, degree);
  }

  private static BigInteger readNumber(JsonNode json) {
    if (!json.isString() || !DECIMAL.matcher(json.stringValue()).matches()) {
      throw new IllegalArgumentException("a number is a string of decimal digits");
    }
    return new BigInteger(json.stringValue());
  }

  private static ArrayNode writeNumbers(List<BigInteger> numbers) {
    ArrayNode array = NODES.arrayNode();
    numbers.forEach(number -> array.add(number.toString()));
    return array;
  }

  private static <T> List<T> each(JsonNode json, Function<JsonNode, T> reader) {
    if (!json.isArray()) {
      throw new IllegalArgumentException("an array is expected");
    }
    return json.valueStream().map(reader).toList();
  }

  private static <T> T field(JsonNode json, String name, Function<JsonNode, T> reader) {
    try {
      return reader.apply(json.path(name));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }
}
