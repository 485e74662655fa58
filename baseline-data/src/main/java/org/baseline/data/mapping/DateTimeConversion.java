package org.baseline.data.mapping;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Cell;
import org.baseline.data.value.DatePattern;
import org.baseline.data.value.DateSpelling;
import org.baseline.data.value.Notation;
import org.baseline.data.value.Regex;
import org.baseline.data.value.TimeZones;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.StringNode;

/** Reads a date in a zone, and writes it as ISO 8601 in UTC or by an output format in that zone. */
record DateTimeConversion(
    DatePattern format,
    ZoneId zone,
    @Nullable StringReplace cleaning,
    @Nullable DatePattern outputFormat,
    Fallback fallback)
    implements Transformation {

  static Transformation of(Settings settings) {
    String replacement = settings.text("replaceValue").orElse("");
    return new DateTimeConversion(
        settings.parsed("format", DatePattern::forReading).orElse(DatePattern.ISO),
        settings.parsed("timezoneCode", TimeZones::of).orElse(ZoneOffset.UTC),
        settings
            .parsed("replaceRegex", text -> new StringReplace(Regex.compile(text), replacement))
            .orElse(null),
        settings.parsed("outputFormat", DatePattern::forWriting).orElse(null),
        Fallback.of(settings));
  }

  @Override
  public JsonNode apply(List<JsonNode> values, Budget budget) {
    budget.spend(20);
    return fallback.around(
        values.getFirst(),
        text -> {
          String clean = cleaning == null ? text : cleaning.replace(text, budget);
          // With no format given, a file's column may show one.
          boolean byColumn =
              format.equals(DatePattern.ISO)
                  && (values.getFirst() instanceof Cell || values.getFirst().isIntegralNumber());
          if (DateSpelling.standsForNone(clean.strip())) {
            return fallback.around(NullNode.getInstance(), StringNode::valueOf);
          }
          Instant instant =
              format
                  .read(
                      byColumn ? Notation.of(values.getFirst()).date(clean).orElse(clean) : clean,
                      zone)
                  .orElseThrow(
                      () -> BadValue.of(text, "is no date in the format " + format.format()));
          return StringNode.valueOf(
              outputFormat == null ? instant.toString() : outputFormat.write(instant, zone));
        });
  }
}
