package org.baseline.api.json;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import tools.jackson.databind.node.ObjectNode;

/** What a value of a Java type must look like, in a user's words. */
public final class Expectations {
  private static final Map<Class<?>, String> SCALARS =
      Map.ofEntries(
          Map.entry(String.class, "a string"),
          Map.entry(UUID.class, "a UUID"),
          Map.entry(Address.class, "an address: 0x and 40 hexadecimal digits"),
          Map.entry(Instant.class, "a time such as 2030-01-31T09:30:00Z"),
          Map.entry(LocalDate.class, "a date such as 2030-01-31"),
          Map.entry(Boolean.class, "true or false"),
          Map.entry(Integer.class, "a whole number that fits 32 bits"),
          Map.entry(Long.class, "a whole number that fits 64 bits"),
          Map.entry(BigInteger.class, "a whole number"),
          Map.entry(BigDecimal.class, "a number"));

  private Expectations() {}

  public static String of(Class<?> type) {
    String scalar = SCALARS.get(boxed(type));
    if (scalar != null) {
      return scalar;
    }
    if (type.isEnum()) {
      return "one of " + Json.write(type.getEnumConstants());
    }
    if (type.isArray() || Collection.class.isAssignableFrom(type)) {
      return "an array";
    }
    boolean object =
        type.isRecord() || type == ObjectNode.class || Map.class.isAssignableFrom(type);
    return object ? "an object" : "of another type";
  }

  static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }
}
