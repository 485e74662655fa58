package org.baseline.workflow.design;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baseline.platform.Refusal;

/**
 * A workflow's version, ordered as Semantic Versioning 2.0.0 section 11 says. A leading "v" and
 * missing parts are allowed, so "v1.2" is the same version as "1.2.0".
 */
public record Version(List<BigInteger> numbers, List<String> preRelease)
    implements Comparable<Version> {
  private static final int MAX_LENGTH = 100;
  private static final Pattern FORM =
      Pattern.compile(
          "[vV]?(\\d+(?:\\.\\d+){0,2})(?:-([0-9A-Za-z-]+(?:\\.[0-9A-Za-z-]+)*))?(?:\\+[0-9A-Za-z.-]+)?");
  private static final Pattern NUMERIC = Pattern.compile("\\d+");

  public static Version parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (text.length() > MAX_LENGTH || !parts.matches()) {
      throw Refusal.invalid("version", "version must be a semantic version such as 1.4.0");
    }
    List<BigInteger> numbers =
        Stream.concat(
                split(parts.group(1)).map(BigInteger::new), Stream.generate(() -> BigInteger.ZERO))
            .limit(3)
            .toList();
    return new Version(
        numbers, parts.group(2) == null ? List.of() : split(parts.group(2)).toList());
  }

  private static Stream<String> split(String dotted) {
    return Arrays.stream(dotted.split("\\."));
  }

  @Override
  public int compareTo(Version other) {
    int order =
        Arrays.compare(
            numbers.toArray(BigInteger[]::new), other.numbers.toArray(BigInteger[]::new));
    if (order != 0) {
      return order;
    }
    if (preRelease.isEmpty() || other.preRelease.isEmpty()) {
      return Boolean.compare(preRelease.isEmpty(), other.preRelease.isEmpty());
    }
    return Arrays.compare(
        preRelease.toArray(String[]::new),
        other.preRelease.toArray(String[]::new),
        Version::compareIdentifiers);
  }

  private static int compareIdentifiers(String one, String other) {
    boolean oneIsNumber = NUMERIC.matcher(one).matches();
    boolean otherIsNumber = NUMERIC.matcher(other).matches();
    if (oneIsNumber && otherIsNumber) {
      return new BigInteger(one).compareTo(new BigInteger(other));
    }
    return oneIsNumber == otherIsNumber ? one.compareTo(other) : (oneIsNumber ? -1 : 1);
  }
}
