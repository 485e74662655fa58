package org.baseline.data.value;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Time zones by offset, by region or by a common abbreviation. */
public final class TimeZones {
  private static final Pattern OFFSET =
      Pattern.compile("(?:UTC|GMT)?([+-]?)(\\d{1,2})(?::?(\\d{2}))?");

  /** Not java.time's own table, in which BST is Bangladesh. */
  private static final Map<String, Integer> HOURS =
      Map.ofEntries(
          Map.entry("Z", 0),
          Map.entry("EST", -5),
          Map.entry("EDT", -4),
          Map.entry("CST", -6),
          Map.entry("CDT", -5),
          Map.entry("MST", -7),
          Map.entry("MDT", -6),
          Map.entry("PST", -8),
          Map.entry("PDT", -7),
          Map.entry("CEST", 2),
          Map.entry("JST", 9),
          Map.entry("AEST", 10),
          Map.entry("AEDT", 11),
          Map.entry("NZST", 12),
          Map.entry("NZDT", 13));

  private TimeZones() {}

  public static ZoneId of(String code) {
    String name = code.strip().toUpperCase(Locale.ROOT);
    Matcher offset = OFFSET.matcher(name);
    if (offset.matches()) {
      int sign = offset.group(1).equals("-") ? -1 : 1;
      int minutes = Integer.parseInt(requireNonNullElse(offset.group(3), "0"));
      try {
        return ZoneOffset.ofHoursMinutes(sign * Integer.parseInt(offset.group(2)), sign * minutes);
      } catch (DateTimeException e) {
        throw BadValue.of(code, "is no offset from -18:00 to +18:00");
      }
    }
    Integer hours = HOURS.get(name);
    if (hours != null) {
      return ZoneOffset.ofHours(hours);
    }
    return ZoneId.getAvailableZoneIds().stream()
        .filter(name::equalsIgnoreCase)
        .findAny()
        .map(ZoneId::of)
        .orElseThrow(
            () ->
                BadValue.of(
                    code,
                    "is no time zone; write an offset such as +13 or a name such as Europe/Berlin"));
  }
}
