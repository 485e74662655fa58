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
import java.util.stream.Stream;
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
import tools.jackson.databind.node.ArrayNode;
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

  private final @Nullable AttributePath lines;

  /** Where nothing is declared, any path may be a list that these entities happen to lack. */
  private final boolean mustFindLines;

  /** Whether the schema or an entity has shown that the lines are a list. */
  private boolean linesExist;

  /** With a path to a list, each of its items gets a row, and its members get columns. */
  CsvTable(Collection<Attribute> declared, @Nullable AttributePath lines) {
    this.lines = lines;
    this.linesExist = lines == null;
    var arrays = new ArrayList<AttributePath>();
    for (Attribute attribute : declared) {
      if (arrays.stream().anyMatch(attribute.path()::startsWith)) {
        continue;
      }
      boolean spread = attribute.isArray() && attribute.path().equals(lines);
      boolean inOneCell = attribute.isArray() && !spread;
      linesExist |= spread;
      if (inOneCell || attribute.type() != Attribute.Type.STRUCTURE) {
        columns.add(attribute.path());
      }
      if (inOneCell) {
        arrays.add(attribute.path());
      }
    }
    this.mustFindLines = !declared.isEmpty();
  }

  void makeRoomFor(ObjectNode entity) {
    linesExist |= lines != null && lines.in(entity).isArray();
    if (columns.size() <= MOST_COLUMNS) {
      rows(entity).forEach(row -> columns.addAll(row.keySet()));
    }
  }

  /** Once all entities are known. A misspelt path would look like entities with no lines. */
  void requireLines() {
    if (mustFindLines && !linesExist) {
      throw Refusal.invalid("Lines", "these entities have no list " + lines);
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
      for (var rows = rows(entities.next()).iterator(); rows.hasNext(); ) {
        writeRow(ordered.stream().map(rows.next()::get).toList(), text);
      }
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

  private Stream<Map<AttributePath, String>> rows(ObjectNode entity) {
    AttributePath list = lines;
    if (list == null || !(list.in(entity) instanceof ArrayNode items)) {
      return Stream.of(cells(entity));
    }
    Map<AttributePath, String> header = cells(entity);
    header.remove(list);
    if (items.isEmpty()) {
      return Stream.of(header);
    }
    return items
        .valueStream()
        .map(
            item -> {
              var row = new LinkedHashMap<>(header);
              flatten(list, item, row);
              return row;
            });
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
