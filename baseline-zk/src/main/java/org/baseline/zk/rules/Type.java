package org.baseline.zk.rules;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.baseline.zk.circuit.SignedBits;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FixedPoint;

/**
 * The type of an expression. One that is an amount also has bounds, found by interval arithmetic,
 * and a scale: a circuit holds it as the integer {@code amount * 10^scale}.
 */
record Type(Kind kind, BigDecimal min, BigDecimal max, int scale) {
  static final Type BOOLEAN = new Type(Kind.BOOLEAN, BigDecimal.ZERO, BigDecimal.ZERO, 0);
  static final Type STRING = new Type(Kind.STRING, BigDecimal.ZERO, BigDecimal.ZERO, 0);

  static final Type COUNT =
      new Type(
          Kind.NUMBER,
          BigDecimal.valueOf(Integer.MIN_VALUE),
          BigDecimal.valueOf(Integer.MAX_VALUE),
          0);

  /** With one bit spare, the difference of two amounts still has a sign that can be found. */
  static final int MAX_WIDTH = SignedBits.MAX_WIDTH - 1;

  static final int MAX_SCALE = 75;

  enum Kind {
    NUMBER,
    TIMESTAMP,
    DURATION,
    STRING,
    BOOLEAN;

    String described() {
      return "a " + name().toLowerCase(Locale.ROOT);
    }
  }

  static Type exactly(Kind kind, BigDecimal amount) {
    return new Type(kind, amount, amount, Math.max(0, amount.stripTrailingZeros().scale()));
  }

  static Type sizeOf(Field list) {
    return new Type(Kind.NUMBER, BigDecimal.ZERO, BigDecimal.valueOf(list.capacity()), 0);
  }

  static Type of(Field field) {
    return switch (field.kind()) {
      case STRING -> STRING;
      case BOOLEAN -> BOOLEAN;
      case INTEGER, DECIMAL -> of(Kind.NUMBER, FixedPoint.of(field)).within(field);
      case DATE, DATETIME -> of(Kind.TIMESTAMP, FixedPoint.of(field));
      case LIST, OPAQUE -> throw new IllegalArgumentException(field.name() + " is not one value");
    };
  }

  private static Type of(Kind kind, FixedPoint format) {
    return new Type(kind, format.min(), format.max(), format.unit().scale());
  }

  /** Zero stays in, since it fills the slots that are not used. */
  private Type within(Field field) {
    return new Type(
        kind,
        requireNonNullElse(field.min(), min).min(BigDecimal.ZERO),
        requireNonNullElse(field.max(), max).max(BigDecimal.ZERO),
        scale);
  }

  Type absolute() {
    return new Type(kind, BigDecimal.ZERO, max.max(min.negate()), scale);
  }

  boolean isAmount() {
    return kind != Kind.STRING && kind != Kind.BOOLEAN;
  }

  /** Whether values of this type can be added to each other. */
  boolean isQuantity() {
    return kind == Kind.NUMBER || kind == Kind.DURATION;
  }

  /** Whether the bounds leave an amount a single value. */
  boolean isConstant() {
    return isAmount() && min.compareTo(max) == 0;
  }

  Type negated() {
    return new Type(kind, max.negate(), min.negate(), scale);
  }

  Type plus(Type other, Kind result) {
    return new Type(result, min.add(other.min), max.add(other.max), Math.max(scale, other.scale));
  }

  Type times(Type other) {
    List<BigDecimal> corners =
        List.of(
            min.multiply(other.min),
            min.multiply(other.max),
            max.multiply(other.min),
            max.multiply(other.max));
    return new Type(kind, Collections.min(corners), Collections.max(corners), scale + other.scale);
  }

  /** The narrowest type that holds the values of both. */
  Type or(Type other) {
    return new Type(kind, min.min(other.min), max.max(other.max), Math.max(scale, other.scale));
  }

  /** The bits that hold every value in two's complement. */
  int width() {
    return 1 + Math.max(scaled(min).bitLength(), scaled(max).bitLength());
  }

  BigInteger scaled(BigDecimal amount) {
    return amount.movePointRight(scale).toBigIntegerExact();
  }
}
