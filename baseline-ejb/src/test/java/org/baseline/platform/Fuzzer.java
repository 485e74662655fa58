package org.baseline.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.StringNode;

/**
 * Damages a parser's valid input. The parser may refuse, but only in its stated ways. A test's name
 * is its seed, so a failure repeats.
 */
public final class Fuzzer {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 400);
  private static final byte[] TELLING =
      "\0\u00ff\u0080\u007f-09.e,()[]{}\"'\\/$*%#: ".getBytes(StandardCharsets.ISO_8859_1);
  private static final JsonNode TELLING_VALUES =
      Json.tree(
          """
          [null, true, 0, -1, 0.5, 2147483647, 9223372036854775807, 1e99999999, 1e-99999999, 1e2147483647,
           100e2147483647, "", "0x", "\\ud800", [], [null], {}]
          """);

  private Fuzzer() {}

  public static DynamicTest fuzz(
      String name, byte[] valid, Consumer<byte[]> parser, Class<?>... refusals) {
    int rounds = valid.length > 4096 ? ROUNDS / 4 : ROUNDS;
    return test(name, rounds, valid, Fuzzer::damage, parser, refusals);
  }

  public static DynamicTest fuzzText(
      String name, String valid, Consumer<String> parser, Class<?>... refusals) {
    return fuzz(
        name, valid.getBytes(UTF_8), bytes -> parser.accept(new String(bytes, UTF_8)), refusals);
  }

  /** The document stays JSON, so that the damage gets past the library to our own code. */
  public static DynamicTest fuzzJson(
      String name, JsonNode valid, Consumer<JsonNode> parser, Class<?>... refusals) {
    return test(name, ROUNDS, valid, Fuzzer::damageOneValue, parser, refusals);
  }

  private static <T> DynamicTest test(
      String name,
      int rounds,
      T valid,
      BiFunction<T, Random, T> damage,
      Consumer<T> parser,
      Class<?>... refusals) {
    return dynamicTest(
        name,
        () -> {
          parser.accept(valid);
          var random = new Random(name.hashCode());
          for (int round = 0; round < rounds; round++) {
            T damaged = damage.apply(valid, random);
            Throwable thrown = catchThrowable(() -> parser.accept(damaged));
            if (thrown != null && Stream.of(refusals).noneMatch(it -> it.isInstance(thrown))) {
              throw new AssertionError(
                  "%s: round %d threw %s".formatted(name, round, thrown), thrown);
            }
          }
        });
  }

  private static JsonNode damageOneValue(JsonNode valid, Random random) {
    JsonNode document = valid.deepCopy();
    List<JsonNode> holders = holdersIn(document).toList();
    JsonNode holder = holders.get(random.nextInt(holders.size()));
    int at = random.nextInt(holder.size());
    boolean drop = random.nextInt(6) == 0;
    if (holder instanceof ArrayNode list) {
      var _ = drop ? list.remove(at) : list.set(at, otherThan(list.get(at), random));
    } else {
      String key = new ArrayList<>(holder.propertyNames()).get(at);
      var _ =
          drop
              ? holder.asObject().remove(key)
              : holder.asObject().set(key, otherThan(holder.get(key), random));
    }
    return document;
  }

  private static Stream<JsonNode> holdersIn(JsonNode node) {
    return node.isEmpty()
        ? Stream.empty()
        : Stream.concat(Stream.of(node), node.valueStream().flatMap(Fuzzer::holdersIn));
  }

  private static JsonNode otherThan(JsonNode value, Random random) {
    return value.isString() && random.nextBoolean()
        ? StringNode.valueOf(new String(damage(value.stringValue().getBytes(UTF_8), random), UTF_8))
        : TELLING_VALUES.get(random.nextInt(TELLING_VALUES.size())).deepCopy();
  }

  /** Half of the damage falls near the start, where binary formats keep their lengths. */
  private static byte[] damage(byte[] valid, Random random) {
    byte[] bytes = valid.clone();
    for (int blows = 1 + random.nextInt(3); blows > 0 && bytes.length > 0; blows--) {
      int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 128));
      switch (random.nextInt(5)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1 -> bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
        case 2 -> bytes = spliced(bytes, at, random.nextInt(bytes.length));
        default -> bytes[at] = TELLING[random.nextInt(TELLING.length)];
      }
    }
    return bytes;
  }

  /** Drops what lies between the two places, or repeats it. */
  private static byte[] spliced(byte[] bytes, int end, int resume) {
    return ByteBuffer.allocate(end + bytes.length - resume)
        .put(bytes, 0, end)
        .put(bytes, resume, bytes.length - resume)
        .array();
  }
}
