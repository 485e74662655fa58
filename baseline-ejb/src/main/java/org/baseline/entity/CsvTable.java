package org.baseline.entity;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.baseline.attribute.Attribute;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Geometries;
import org.baseline.data.value.SpreadsheetText;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Entities as RFC 4180 text: a column for each path, and arrays and geometries as JSON. */
final class CsvTable {
  /** As many as a spreadsheet has. */
  private static final int MOST_COLUMNS = 16_384;

  private static final AttributePath INTERNAL = AttributePath.of(AttributePath.INTERNAL);
  private static final AttributePath ID = INTERNAL.child("ID");
  private static final AttributePath OUTLINE = INTERNAL.child("Outline");

  /** In quotes, the empty text can be told from no value. */
  private static final CSVFormat QUOTED =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

  private final Set<AttributePath> columns = new LinkedHashSet<>(List.of(ID));

  CsvTable(Collection<Attribute> declared) {
    var arrays = new ArrayList<AttributePath>();
    for (Attribute attribute : declared) {
      boolean single = attribute.isArray() || attribute.type() != Attribute.Type.STRUCTURE;
      if (single && arrays.stream().noneMatch(attribute.path()::startsWith)) {
        columns.add(attribute.path());
      }
      if (attribute.isArray()) {
        arrays.add(attribute.path());
      }
    }
  }

  void makeRoomFor(ObjectNode entity) {
    if (columns.size() <= MOST_COLUMNS) {
      columns.addAll(cells(entity).keySet());
    }
  }

  void write(Iterator<ObjectNode> entities, OutputStream out) throws IOException {
    if (columns.size() > MOST_COLUMNS) {
      throw new Refusal(
          ErrorCode.TOO_LARGE,
          "these entities have more than "
              + MOST_COLUMNS
              + " attributes: export fewer, or as GeoJSON");
    }
    List<AttributePath> ordered =
        columns.stream()
            .sorted(Comparator.comparing(path -> path.isInternal() && !path.equals(ID)))
            .toList();
    var text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    writeRow(ordered.stream().map(path -> SpreadsheetText.guarded(path.toString())).toList(), text);
    while (entities.hasNext()) {
      writeRow(ordered.stream().map(cells(entities.next())::get).toList(), text);
    }
    text.flush();
  }

  private static void writeRow(List<@Nullable String> cells, Appendable out) throws IOException {
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      ("".equals(cell) ? QUOTED : CSVFormat.RFC4180).print(cell, out, i == 0);
    }
    CSVFormat.RFC4180.println(out);
  }

  private static Map<AttributePath, String> cells(ObjectNode entity) {
    var cells = new LinkedHashMap<AttributePath, String>();
    entity.forEachEntry((key, value) -> flatten(AttributePath.of(key), value, cells));
    cells.remove(OUTLINE);
    return cells;
  }

  private static void flatten(
      AttributePath path, JsonNode value, Map<AttributePath, String> cells) {
    if (value.isObject() && !Geometries.looksLikeOne(value)) {
      value.forEachEntry((key, member) -> flatten(path.child(key), member, cells));
    } else if (value.isNumber()) {
      cells.put(path, value.decimalValue().toPlainString());
    } else if (!value.isNull()) {
      cells.put(
          path,
          value.isString() ? SpreadsheetText.guarded(value.stringValue()) : Json.write(value));
    }
  }
}
