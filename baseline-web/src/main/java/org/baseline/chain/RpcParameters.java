package org.baseline.chain;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.chain.following.PathNode;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;

/** The positional parameters of one call. Each complaint names the parameter. */
record RpcParameters(JsonNode values) {
  private static final Pattern ADDRESS = Pattern.compile("0x\\p{XDigit}{40}");
  private static final Pattern HASH = Pattern.compile("0x\\p{XDigit}{64}");

  /** Some clients keep only the 27 bytes of a node that count. */
  private static final Pattern NODE_HASH = Pattern.compile("0x(\\p{XDigit}{10})?\\p{XDigit}{54}");

  private static final Pattern HEXADECIMAL = Pattern.compile("0x\\p{XDigit}{1,64}");
  private static final Pattern DECIMAL = Pattern.compile("[0-9]{1,78}");
  private static final int WORD_BITS = 256;
  private static final int MOST_WORDS = 1024;

  /** Returns how many there are, provided that it is one of these. */
  int expect(int... counts) {
    if (Arrays.stream(counts).noneMatch(count -> count == values.size())) {
      String allowed =
          Arrays.stream(counts).mapToObj(String::valueOf).collect(Collectors.joining(" or "));
      throw wrong("params", "an array of " + allowed + ", not " + values.size());
    }
    return values.size();
  }

  Address address(int position, String name) {
    return new Address(text(values.path(position), name, ADDRESS, "0x and 40 hexadecimal digits"));
  }

  String hash(int position, String name) {
    return text(values.path(position), name, HASH, "0x and 64 hexadecimal digits");
  }

  boolean flag(int position, String name) {
    if (!values.path(position).isBoolean()) {
      throw wrong(name, "true or false");
    }
    return values.path(position).booleanValue();
  }

  long index(int position, String name) {
    return whole(values.path(position), name, 0, Long.MAX_VALUE);
  }

  int count(int position, String name, int most) {
    return Math.toIntExact(whole(values.path(position), name, 1, most));
  }

  /** An array of numbers. Arrays within it, such as the coordinates of a point, are flattened. */
  List<BigInteger> words(int position, String name) {
    List<JsonNode> items = flattened(array(position, name)).toList();
    if (items.size() > MOST_WORDS) {
      throw wrong(name, "at most " + MOST_WORDS + " numbers");
    }
    return items.stream()
        .map(item -> word(item).orElseThrow(() -> wrong(name, "whole numbers from 0 to 2^256 - 1")))
        .toList();
  }

  List<PathNode> path(int position, String name) {
    return array(position, name)
        .valueStream()
        .map(
            node ->
                new PathNode(
                    whole(node.path("nodeIndex"), name + "[].nodeIndex", 0, Long.MAX_VALUE),
                    text(
                        node.path("hash"),
                        name + "[].hash",
                        NODE_HASH,
                        "0x and 64 hexadecimal digits")))
        .toList();
  }

  private JsonNode array(int position, String name) {
    if (!values.path(position).isArray()) {
      throw wrong(name, "an array");
    }
    return values.path(position);
  }

  private static Stream<JsonNode> flattened(JsonNode value) {
    return value.isArray()
        ? value.valueStream().flatMap(RpcParameters::flattened)
        : Stream.of(value);
  }

  private static long whole(JsonNode value, String name, long least, long most) {
    return word(value)
        .filter(number -> number.bitLength() < Long.SIZE)
        .map(BigInteger::longValueExact)
        .filter(number -> number >= least && number <= most)
        .orElseThrow(() -> wrong(name, "a whole number from " + least + " to " + most));
  }

  /** A JSON integer, or one in decimal or hexadecimal text. */
  private static Optional<BigInteger> word(JsonNode value) {
    String text = value.isString() || value.isIntegralNumber() ? value.asString() : "";
    if (HEXADECIMAL.matcher(text).matches()) {
      return Optional.of(new BigInteger(text.substring(2), 16));
    }
    return Optional.of(text)
        .filter(DECIMAL.asMatchPredicate())
        .map(BigInteger::new)
        .filter(number -> number.bitLength() <= WORD_BITS);
  }

  private static String text(JsonNode value, String name, Pattern form, String expected) {
    if (!value.isString() || !form.matcher(value.stringValue()).matches()) {
      throw wrong(name, expected);
    }
    return value.stringValue().toLowerCase(Locale.ROOT);
  }

  private static Refusal wrong(String name, String expected) {
    return Refusal.invalid(name, name + " must be " + expected);
  }
}
