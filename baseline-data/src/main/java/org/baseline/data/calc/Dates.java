package org.baseline.data.calc;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baseline.data.calc.Value.Moment;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.DatePattern;

/** Dates, always in UTC. There is no clock, so that a row maps to the same record every time. */
final class Dates {
  private static final DatePattern ISO_MILLIS = DatePattern.forWriting("YYYY-MM-DDTHH:mm:ss.SSSZ");
  private static final List<ChronoField> PARTS =
      List.of(
          ChronoField.YEAR,
          ChronoField.MONTH_OF_YEAR,
          ChronoField.DAY_OF_MONTH,
          ChronoField.HOUR_OF_DAY,
          ChronoField.MINUTE_OF_HOUR,
          ChronoField.SECOND_OF_MINUTE,
          ChronoField.MILLI_OF_SECOND);
  private static final List<String> PART_NAMES =
      List.of("FullYear", "Month", "Date", "Hours", "Minutes", "Seconds", "Milliseconds");
  private static final int COST = 30;

  private Dates() {}

  static Moment create(Arguments arguments) {
    arguments.budget().spend(COST);
    if (arguments.values().isEmpty()) {
      throw new BadValue("Calc has no clock; give new Date a date");
    }
    if (arguments.values().size() > 1) {
      return new Moment(
          compose(
              IntStream.range(0, PARTS.size())
                  .map(part -> arguments.whole(part, part == 2 ? 1 : 0))
                  .toArray()));
    }
    String text = arguments.text(0);
    Optional<Instant> instant =
        arguments.get(0) instanceof Exact millis
                && millis.isWhole()
                && millis.decimal().toBigInteger().bitLength() < 48
            ? Optional.of(Instant.ofEpochMilli(millis.decimal().longValue()))
            : DatePattern.ISO.read(text, ZoneOffset.UTC);
    return new Moment(
        inRange(
            instant.orElseThrow(
                () ->
                    BadValue.of(
                        text, "is no ISO 8601 date; DateTimeConversion reads other formats"))));
  }

  static String iso(Moment moment) {
    return ISO_MILLIS.write(moment.time.toInstant(), ZoneOffset.UTC);
  }

  static Value call(Moment moment, String method, Arguments arguments) {
    arguments.budget().spend(COST);
    return switch (method.replace("UTC", "")) {
      case "toISOString", "toJSON" -> Value.of(iso(moment));
      case "getTime", "valueOf" -> arguments.run().number(moment);
      case "getDay" -> Value.of(moment.time.getDayOfWeek().getValue() % 7);
      case String name when name.startsWith("get") && PART_NAMES.contains(name.substring(3)) ->
          Value.of(parts(moment)[PART_NAMES.indexOf(name.substring(3))]);
      case String name when name.startsWith("set") && PART_NAMES.contains(name.substring(3)) -> {
        int[] parts = parts(moment);
        int first = PART_NAMES.indexOf(name.substring(3));
        for (int part = first; part < parts.length; part++) {
          parts[part] = arguments.whole(part - first, parts[part]);
        }
        moment.time = compose(parts);
        yield arguments.run().number(moment);
      }
      default -> throw Members.unknown("a date", method);
    };
  }

  /** Months count from 0. */
  private static int[] parts(Moment moment) {
    int[] parts = PARTS.stream().mapToInt(moment.time::get).toArray();
    parts[1]--;
    return parts;
  }

  /** A part that is too large carries over into the next. */
  private static OffsetDateTime compose(int[] parts) {
    return inRange(
        LocalDate.of(Math.clamp(parts[0], -1, 10_000), 1, 1)
            .plusMonths(parts[1])
            .plusDays(parts[2] - 1L)
            .atStartOfDay()
            .plusHours(parts[3])
            .plusMinutes(parts[4])
            .plusSeconds(parts[5])
            .toInstant(ZoneOffset.UTC)
            .plusMillis(parts[6]));
  }

  private static OffsetDateTime inRange(Instant instant) {
    if (Math.abs(instant.getEpochSecond()) < Duration.ofDays(4_000_000).toSeconds()) {
      OffsetDateTime time = instant.atOffset(ZoneOffset.UTC);
      if (time.getYear() >= 0 && time.getYear() <= 9999) {
        return time;
      }
    }
    throw new BadValue("a date lies outside the years 0 to 9999");
  }
}
