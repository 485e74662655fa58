package org.baseline.delivery;

import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads a query parameter that names systems. Provide knows them by their secrets' ids. */
final class SystemIds {
  private SystemIds() {}

  static @Nullable Set<UUID> parse(String parameter, @Nullable String list) {
    if (list == null || list.isEmpty()) {
      return null;
    }
    try {
      return Stream.of(list.split(",")).map(UUID::fromString).collect(Collectors.toSet());
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(parameter, parameter + " must be ids of systems, with commas");
    }
  }
}
