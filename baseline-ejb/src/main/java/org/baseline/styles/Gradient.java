package org.baseline.styles;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.baseline.attribute.AttributePath;

/** Type 2: a number's colour between two stops. Beyond the outer stops it is theirs. */
record Gradient(AttributePath field, List<Stop> stops) implements Calculation.Item {
  record Stop(BigDecimal position, Color color) {}

  Gradient {
    stops = stops.stream().sorted(Comparator.comparing(Stop::position)).toList();
  }

  @Override
  public Optional<String> resolve(Styled styled, Kind kind) {
    return styled.number(field).filter(_ -> !stops.isEmpty()).map(this::colorAt).map(Color::css);
  }

  private Color colorAt(BigDecimal value) {
    Stop below = stops.getFirst();
    if (value.compareTo(below.position()) < 0) {
      return below.color();
    }
    for (Stop above : stops) {
      if (value.compareTo(above.position()) < 0) {
        BigDecimal width = above.position().subtract(below.position());
        BigDecimal share = value.subtract(below.position()).divide(width, MathContext.DECIMAL64);
        return below.color().towards(above.color(), share.doubleValue());
      }
      below = above;
    }
    return below.color();
  }
}
