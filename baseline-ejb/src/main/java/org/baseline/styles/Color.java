package org.baseline.styles;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.IntStream;

/** An sRGB colour: channels from 0 to 255, and an alpha from 0 to 1. */
public record Color(int red, int green, int blue, BigDecimal alpha) {
  private static final int ALPHA_DECIMALS = 4;

  /** Takes channels from 0 to 1, and clamps what lies outside. */
  static Color of(double red, double green, double blue, double alpha) {
    BigDecimal rounded =
        BigDecimal.valueOf(Math.clamp(alpha, 0, 1)).setScale(ALPHA_DECIMALS, RoundingMode.HALF_UP);
    return new Color(channel(red), channel(green), channel(blue), rounded.stripTrailingZeros());
  }

  /** CSS Color 4, section 7.1. The hue is in degrees; the others are from 0 to 1. */
  static Color ofHsl(double hue, double saturation, double lightness, double alpha) {
    double[] rgb = hsl(hue, Math.clamp(saturation, 0, 1), Math.clamp(lightness, 0, 1));
    return of(rgb[0], rgb[1], rgb[2], alpha);
  }

  /** CSS Color 4, section 8.1. */
  static Color ofHwb(double hue, double whiteness, double blackness, double alpha) {
    double total = Math.max(1, whiteness + blackness);
    double white = whiteness / total;
    double share = 1 - white - blackness / total;
    double[] pure = hsl(hue, 1, 0.5);
    return of(pure[0] * share + white, pure[1] * share + white, pure[2] * share + white, alpha);
  }

  /** The colour so far along the straight line to another. */
  Color towards(Color other, double share) {
    return of(
        (red + (other.red - red) * share) / 255,
        (green + (other.green - green) * share) / 255,
        (blue + (other.blue - blue) * share) / 255,
        alpha.doubleValue() * (1 - share) + other.alpha.doubleValue() * share);
  }

  String css() {
    return "rgba(" + red + ", " + green + ", " + blue + ", " + alpha.toPlainString() + ")";
  }

  private static double[] hsl(double hue, double saturation, double lightness) {
    double degrees = (hue % 360 + 360) % 360;
    double reach = saturation * Math.min(lightness, 1 - lightness);
    return IntStream.of(0, 8, 4)
        .mapToDouble(offset -> (offset + degrees / 30) % 12)
        .map(k -> lightness - reach * Math.clamp(Math.min(k - 3, 9 - k), -1, 1))
        .toArray();
  }

  private static int channel(double fraction) {
    return (int) Math.round(Math.clamp(fraction, 0, 1) * 255);
  }
}
