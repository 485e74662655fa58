package org.baseline.identity;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** How someone is reached and called. */
record Person(String email, @Nullable String firstName, @Nullable String lastName) {
  private static final Pattern EMAIL = Pattern.compile("[^@\\s\\p{Cntrl}]+@[^@\\s\\p{Cntrl}]+");
  private static final Pattern CAPITAL = Pattern.compile("[A-Z]");

  Person {
    email = canonical(email);
    if (!EMAIL.matcher(email).matches()) {
      throw Refusal.invalid("email", "email must be an address such as name@example.com");
    }
  }

  /** Folds ASCII alone: Unicode's rules would make a Kelvin sign a k, and two addresses one. */
  static String canonical(String email) {
    return CAPITAL.matcher(email.strip()).replaceAll(it -> it.group().toLowerCase(Locale.ROOT));
  }

  String fullName() {
    return Stream.of(firstName, lastName).filter(Objects::nonNull).collect(Collectors.joining(" "));
  }
}
