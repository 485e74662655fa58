package org.baseline.data.sheet;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The rows of one table (OpenDocument 1.3, part 3, 9.1). Like rows and cells are stored once. */
final class OdsRows implements Sheet.Rows {
  private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
  private static final String LIBREOFFICE =
      "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";
  private static final Set<String> GROUPS =
      Set.of("table-rows", "table-row-group", "table-header-rows");
  private static final Set<String> HIDING = Set.of("collapse", "filter");
  private static final Set<String> NUMBERS = Set.of("float", "percentage", "currency");
  private static final Pattern PADDED = Pattern.compile("0\\d+");

  /** A cell says itself what it holds, so no style is needed. */
  private static final CellValues VALUES = new CellValues(List.of(), Map.of(), false);

  private final XmlPart xml;
  private final Layout layout;
  private int depth = 1;
  private long number;
  private @Nullable SheetRow repeated;
  private long repeatedUntil;

  /** The part stands on the table. Its merged cells go to the layout. */
  OdsRows(XmlPart xml, Layout layout) {
    this.xml = xml;
    this.layout = layout;
  }

  @Override
  public @Nullable SheetRow next() throws XMLStreamException {
    if (repeated != null && number < repeatedUntil) {
      return new RowBuilder(repeated, ++number).build();
    }
    while (depth > 0) {
      if (!xml.nextChild()) {
        depth--;
      } else if (GROUPS.contains(xml.name())) {
        depth++;
      } else if (xml.name().equals("table-row")) {
        repeatedUntil = number + xml.number("number-rows-repeated", 1);
        RowBuilder row = row(++number);
        if (!row.isEmpty()) {
          repeated = row.build();
          return repeated;
        }
        number = Math.max(number, repeatedUntil);
      } else {
        xml.skip();
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }

  private RowBuilder row(long at) throws XMLStreamException {
    xml.beginRow();
    var row = new RowBuilder(at);
    row.mark(SheetRow.Trait.HIDDEN, HIDING.contains(xml.attribute("visibility")));
    for (int column = 0; xml.nextChild(); ) {
      int end = Math.addExact(column, Math.max(1, xml.number("number-columns-repeated", 1)));
      if (xml.name().equals("table-cell")) {
        layout.merge(new Range(at, column, at + xml.number("number-rows-spanned", 1) - 1, column));
        Optional<Range> summed = Range.summedBy(xml.attribute("formula"));
        row.mark(SheetRow.Trait.TOTAL, summed.isPresent() && summed.get().isInColumnOf(at, column));
        JsonNode value = value();
        for (; column < end && !value.equals(CellValues.EMPTY); column++) {
          row.put(column, value);
        }
      } else {
        xml.skip();
      }
      column = end;
    }
    return row;
  }

  private JsonNode value() throws XMLStreamException {
    boolean failed = xml.attribute(LIBREOFFICE, "value-type").equals("error");
    boolean formula = !xml.attribute("formula").isEmpty();
    String type = xml.attribute(OFFICE, "value-type");
    String stored = xml.attribute(OFFICE, NUMBERS.contains(type) ? "value" : type + "-value");
    var text = new StringBuilder();
    while (xml.nextChild()) {
      if (xml.name().equals("p")) {
        readText(text);
        text.append('\n');
      } else {
        xml.skip();
      }
    }
    String shown = text.toString().strip();
    if (failed || stored.isEmpty()) {
      boolean uncalculated = formula && type.isEmpty() && text.isEmpty();
      return CellValues.text(uncalculated ? SheetRow.UNCALCULATED : shown);
    }
    return switch (type) {
      case "float", "percentage", "currency" ->
          PADDED.matcher(shown).matches() && shown.replaceFirst("0+(?=.)", "").equals(stored)
              ? CellValues.text(shown)
              : VALUES.number(stored, 0);
      case "date" -> VALUES.date(stored, 0);
      case "time" -> time(Duration.parse(stored), shown);
      default -> CellValues.text(stored);
    };
  }

  private void readText(StringBuilder text) throws XMLStreamException {
    while (xml.nextChild(text)) {
      switch (xml.name()) {
        case "s" -> text.repeat(' ', Math.clamp(xml.number("c", 1), 0, Bounds.ROW_CHARACTERS));
        case "tab" -> text.append('\t');
        case "line-break" -> text.append('\n');
        default -> {}
      }
      Bounds.require(text.length(), Bounds.ROW_CHARACTERS, "characters in a row");
      readText(text);
    }
  }

  private static JsonNode time(Duration time, String shown) {
    return time.isNegative() || time.toDays() > 0
        ? CellValues.text(shown)
        : VALUES.date(DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(time)), 0);
  }
}
