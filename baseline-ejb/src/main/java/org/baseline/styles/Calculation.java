package org.baseline.styles;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.baseline.platform.Sha256;
import tools.jackson.databind.JsonNode;

/** A setting's calculator items. The first that resolves to a value of the kind wins. */
record Calculation(Kind kind, List<Item> items) {
  /** One way to get a value. It gives text, which the kind then reads. */
  sealed interface Item permits Fixed, Input, Gradient, ValueTable, Tinting {
    Optional<String> resolve(Styled styled, Kind kind);
  }

  /** Type 0. */
  record Fixed(String color) implements Item {
    @Override
    public Optional<String> resolve(Styled styled, Kind kind) {
      return Optional.of(color);
    }
  }

  /** Types 4 and 5, which need no value. */
  enum Tinting implements Item {
    BY_TAG,
    AT_RANDOM;

    @Override
    public Optional<String> resolve(Styled styled, Kind kind) {
      if (this == BY_TAG) {
        return styled.firstTagColor();
      }
      var hash = ByteBuffer.wrap(Sha256.of(styled.identity().getBytes(StandardCharsets.UTF_8)));
      // Any hue, and neither so pale nor so dark that it is lost on a map.
      double hue = 360 * share(hash);
      return Optional.of(
          Color.ofHsl(hue, 0.55 + 0.35 * share(hash), 0.4 + 0.2 * share(hash), 1).css());
    }

    private static double share(ByteBuffer hash) {
      return hash.getChar() / 65_536.0;
    }
  }

  Optional<JsonNode> valueFor(Styled styled) {
    return items.stream()
        .flatMap(item -> item.resolve(styled, kind).flatMap(kind::read).stream())
        .findFirst();
  }
}
