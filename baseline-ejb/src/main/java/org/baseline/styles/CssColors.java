package org.baseline.styles;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the sRGB colours of CSS Color 4: names, hexadecimal, rgb(), hsl() and hwb(). */
public final class CssColors {
  public static final String EXPECTED = "a CSS colour, such as teal, #ff8000 or rgba(0, 0, 0, 0.5)";

  private static final int LONGEST = 100;
  private static final Properties NAMED = named();
  private static final Pattern HEX = Pattern.compile("#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})");
  private static final String PART = "([^\\s,/()]+)";
  private static final Pattern WITH_COMMAS =
      Pattern.compile(
          "(rgba?|hsla?)\\(\\s*@\\s*,\\s*@\\s*,\\s*@\\s*(?:,\\s*@\\s*)?\\)".replace("@", PART));
  private static final Pattern WITH_SPACES =
      Pattern.compile(
          "(rgba?|hsla?|hwb)\\(\\s*@\\s+@\\s+@\\s*(?:/\\s*@\\s*)?\\)".replace("@", PART));
  private static final Pattern QUANTITY =
      Pattern.compile("([+-]?\\d*\\.?\\d+(?:e[+-]?\\d{1,2})?)([a-z%]*)");

  // What one of each unit is worth: in degrees for a hue, and otherwise as a share of the whole.
  private static final Map<String, Double> CHANNEL = Map.of("", 1 / 255.0, "%", 0.01);
  private static final Map<String, Double> PERCENT = Map.of("", 0.01, "%", 0.01);
  private static final Map<String, Double> ALPHA = Map.of("", 1.0, "%", 0.01);
  private static final Map<String, Double> HUE =
      Map.of("", 1.0, "deg", 1.0, "grad", 0.9, "rad", 180 / Math.PI, "turn", 360.0);

  private CssColors() {}

  public static Optional<Color> parse(String text) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    String name = text.strip().toLowerCase(Locale.ROOT);
    String css = NAMED.getProperty(name, name);
    if (HEX.matcher(css).matches()) {
      return Optional.of(hexadecimal(css.substring(1)));
    }
    return Stream.of(WITH_COMMAS, WITH_SPACES)
        .map(syntax -> syntax.matcher(css))
        .filter(Matcher::matches)
        .findFirst()
        .flatMap(CssColors::function);
  }

  private static Color hexadecimal(String digits) {
    String doubled = digits.length() <= 4 ? digits.replaceAll("\\w", "$0$0") : digits;
    byte[] bytes = HexFormat.of().parseHex(doubled + "ff");
    double[] parts =
        IntStream.range(0, 4).mapToDouble(i -> Byte.toUnsignedInt(bytes[i]) / 255.0).toArray();
    return Color.of(parts[0], parts[1], parts[2], parts[3]);
  }

  private static Optional<Color> function(Matcher call) {
    String space = call.group(1).substring(0, 3);
    boolean rgb = space.equals("rgb");
    double first = quantity(call.group(2), rgb ? CHANNEL : HUE);
    double second = quantity(call.group(3), rgb ? CHANNEL : PERCENT);
    double third = quantity(call.group(4), rgb ? CHANNEL : PERCENT);
    double alpha = quantity(requireNonNullElse(call.group(5), "1"), ALPHA);
    if (Double.isNaN(first + second + third + alpha)) {
      return Optional.empty();
    }
    return Optional.of(
        switch (space) {
          case "rgb" -> Color.of(first, second, third, alpha);
          case "hsl" -> Color.ofHsl(first, second, third, alpha);
          default -> Color.ofHwb(first, second, third, alpha);
        });
  }

  /** NaN unless the text is a number in one of these units. */
  private static double quantity(String text, Map<String, Double> units) {
    Matcher quantity = QUANTITY.matcher(text.equals("none") ? "0" : text);
    return quantity.matches()
        ? Double.parseDouble(quantity.group(1)) * units.getOrDefault(quantity.group(2), Double.NaN)
        : Double.NaN;
  }

  private static Properties named() {
    try (InputStream table = CssColors.class.getResourceAsStream("named-colors.properties")) {
      var names = new Properties();
      names.load(table);
      return names;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
