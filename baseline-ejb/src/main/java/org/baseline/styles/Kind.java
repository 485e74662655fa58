package org.baseline.styles;

import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;

/** What a setting must resolve to. */
enum Kind {
  COLOR(CssColors.EXPECTED),
  NUMBER("a number"),
  STRING("text"),
  /** The address of an image. A browser will load it, so it is never one that runs script. */
  URL("an http, https or relative address, or the data: address of a bitmap");

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?\\d{0,400}\\.?\\d{1,400}([eE][+-]?\\d{1,3})?");
  private static final Pattern IMAGE_ADDRESS =
      Pattern.compile(
          "(https?://|data:image/(png|jpeg|gif|webp)[;,]|(?![^/?#]*:))[^\\p{Cntrl}]+",
          Pattern.CASE_INSENSITIVE);

  private final String expected;

  Kind(String expected) {
    this.expected = expected;
  }

  String expected() {
    return expected;
  }

  /** The value as it goes on the wire, if the text is one of this kind. */
  Optional<JsonNode> read(String text) {
    Optional<?> value =
        switch (this) {
          case COLOR -> CssColors.parse(text);
          case NUMBER -> decimal(text);
          case STRING -> Optional.of(text).filter(it -> !it.isEmpty());
          case URL -> Optional.of(text).filter(IMAGE_ADDRESS.asMatchPredicate());
        };
    return value.map(Json.MAPPER::valueToTree);
  }

  /** An attribute's value as it stands inside a longer text, whose structure it must not change. */
  String embed(String value) {
    return this == URL
        ? URLEncoder.encode(value, StandardCharsets.UTF_8).replace("+", "%20")
        : value;
  }

  static Optional<BigDecimal> decimal(String text) {
    return Optional.of(text.strip()).filter(DECIMAL.asMatchPredicate()).map(BigDecimal::new);
  }
}
