package org.baseline.zk.rules;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.zk.record.Value;

/** CEL's functions on strings, for checks. They count in code points, from 0. */
enum TextFunction {
  MATCHES("matches", Type.BOOLEAN, "text.matches(\"^[A-Z]{3}$\")", "ss"),
  CONTAINS("contains", Type.BOOLEAN, "text.contains(\"-\")", "ss"),
  STARTS_WITH("startsWith", Type.BOOLEAN, "text.startsWith(\"DE\")", "ss"),
  ENDS_WITH("endsWith", Type.BOOLEAN, "text.endsWith(\".pdf\")", "ss"),
  LOWER_ASCII("lowerAscii", Type.STRING, "text.lowerAscii()", "s"),
  UPPER_ASCII("upperAscii", Type.STRING, "text.upperAscii()", "s"),
  TRIM("trim", Type.STRING, "text.trim()", "s"),
  REPLACE("replace", Type.STRING, "text.replace(\" \", \"\")", "sss"),
  SUBSTRING("substring", Type.STRING, "text.substring(0, 2)", "sn", "snn"),
  CHAR_AT("charAt", Type.STRING, "text.charAt(0)", "sn"),
  INDEX_OF("indexOf", Type.COUNT, "text.indexOf(\"-\")", "ss"),
  LAST_INDEX_OF("lastIndexOf", Type.COUNT, "text.lastIndexOf(\"-\")", "ss"),
  // These three are written as operators, or as size.
  LENGTH("", Type.COUNT, ""),
  JOIN("", Type.STRING, ""),
  COMPARE("", Type.COUNT, "");

  /** A workflow's author may be a stranger, and a few nested calls could fill any heap. */
  private static final int LONGEST_RESULT = 1 << 20;

  private static final int LARGEST_PATTERN = 100_000;
  private static final Pattern COUNTED_REPETITION =
      Pattern.compile("\\{(?:[0-9]*,)?([0-9]{1,9}),?}");

  private final String written;

  @SuppressWarnings("ImmutableEnumChecker") // It is a record of immutable values.
  private final Type result;

  private final String example;

  @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
  private final List<String> signatures;

  /** A signature has an s for each string and an n for each whole number, the target first. */
  TextFunction(String written, Type result, String example, String... signatures) {
    this.written = written;
    this.result = result;
    this.example = example;
    this.signatures = List.of(signatures);
  }

  static Optional<TextFunction> named(String name) {
    return Stream.of(values()).filter(function -> function.written.equals(name)).findFirst();
  }

  Expression of(List<Expression> arguments) {
    return new Expression.TextCall(result, this, arguments);
  }

  Optional<String> objectionTo(List<Expression> arguments) {
    String given =
        arguments.stream()
            .map(Expression::type)
            .map(
                type ->
                    type.equals(Type.STRING)
                        ? "s"
                        : type.kind() == Type.Kind.NUMBER && type.scale() == 0 ? "n" : "?")
            .collect(Collectors.joining());
    if (!signatures.contains(given)) {
      return Optional.of("wrong arguments: write " + example);
    }
    if (this != MATCHES) {
      return Optional.empty();
    }
    return arguments.getLast() instanceof Expression.Literal(_, Value.Text(String pattern))
        ? flawIn(pattern)
        : Optional.of("matches takes a literal: write " + example);
  }

  /** RE2 writes repetitions out, so that of a group may multiply all the rest of the pattern. */
  private static Optional<String> flawIn(String pattern) {
    long size = pattern.length();
    for (Matcher count = COUNTED_REPETITION.matcher(pattern); count.find(); ) {
      // An empty quotation can stand between a group and its count.
      String before = pattern.substring(0, count.start());
      boolean ofGroup = before.endsWith(")") || before.endsWith("\\E");
      long times = Math.max(1, Long.parseLong(count.group(1)));
      size = ofGroup ? size * times : size + times;
      if (size > LARGEST_PATTERN) {
        return Optional.of("this pattern repeats too much");
      }
    }
    try {
      var _ = Pattern.compile(pattern);
      return Optional.empty();
    } catch (PatternSyntaxException e) {
      return Optional.of("this is no pattern of RE2: " + e.getDescription());
    }
  }

  Value apply(List<Value> arguments) {
    String text = textOf(arguments.getFirst());
    Value last = arguments.getLast();
    return switch (this) {
      case MATCHES -> new Value.Flag(Pattern.compile(textOf(last)).matcher(text).find());
      case CONTAINS -> new Value.Flag(text.contains(textOf(last)));
      case STARTS_WITH -> new Value.Flag(text.startsWith(textOf(last)));
      case ENDS_WITH -> new Value.Flag(text.endsWith(textOf(last)));
      case LOWER_ASCII -> shifted(text, 'A', 'a');
      case UPPER_ASCII -> shifted(text, 'a', 'A');
      case TRIM -> new Value.Text(text.strip());
      case REPLACE -> replaced(text, textOf(arguments.get(1)), textOf(last));
      case SUBSTRING ->
          part(
              text,
              amountOf(arguments.get(1)),
              arguments.size() == 3 ? amountOf(last) : lengthOf(text));
      case CHAR_AT ->
          part(text, amountOf(last), amountOf(last).add(BigDecimal.ONE).min(lengthOf(text)));
      case INDEX_OF -> placeIn(text, text.indexOf(textOf(last)));
      case LAST_INDEX_OF -> placeIn(text, text.lastIndexOf(textOf(last)));
      case LENGTH -> new Value.Amount(lengthOf(text));
      case JOIN -> {
        requireRoom((long) text.length() + textOf(last).length());
        yield new Value.Text(text + textOf(last));
      }
      case COMPARE ->
          new Value.Amount(
              BigDecimal.valueOf(
                  Arrays.compare(
                      text.codePoints().toArray(), textOf(last).codePoints().toArray())));
    };
  }

  private static Value shifted(String text, char from, char to) {
    int[] letters =
        text.codePoints().map(c -> c >= from && c < from + 26 ? c - from + to : c).toArray();
    return new Value.Text(new String(letters, 0, letters.length));
  }

  private static Value replaced(String text, String old, String by) {
    long places =
        old.isEmpty()
            ? text.length() + 1L
            : (text.length() - text.replace(old, "").length()) / old.length();
    requireRoom(text.length() + places * by.length());
    return new Value.Text(text.replace(old, by));
  }

  private static Value part(String text, BigDecimal from, BigDecimal to) {
    if (from.signum() < 0 || from.compareTo(to) > 0 || to.compareTo(lengthOf(text)) > 0) {
      throw new Undefined(
          "a string of %s characters has none from %s to %s"
              .formatted(lengthOf(text), from.toPlainString(), to.toPlainString()));
    }
    return new Value.Text(
        text.substring(
            text.offsetByCodePoints(0, from.intValue()),
            text.offsetByCodePoints(0, to.intValue())));
  }

  private static Value placeIn(String text, int index) {
    return new Value.Amount(BigDecimal.valueOf(index < 0 ? -1 : text.codePointCount(0, index)));
  }

  private static void requireRoom(long length) {
    if (length > LONGEST_RESULT) {
      throw new Undefined("it makes a string of more than " + LONGEST_RESULT + " characters");
    }
  }

  private static BigDecimal lengthOf(String text) {
    return BigDecimal.valueOf(text.codePointCount(0, text.length()));
  }

  private static String textOf(Value value) {
    return ((Value.Text) value).text();
  }

  private static BigDecimal amountOf(Value value) {
    return ((Value.Amount) value).amount();
  }
}
