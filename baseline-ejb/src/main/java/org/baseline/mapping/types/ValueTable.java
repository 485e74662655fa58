package org.baseline.mapping.types;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.mapping.MappingLine;
import org.baseline.mapping.ValidationError;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A sheet as one user sees it: a row for each code, with that user's draft over the saved lines.
 */
public final class ValueTable {
  public enum RowState {
    MAPPED,
    UNMAPPED,
    UNSAVED
  }

  /**
   * Which rows are wanted.
   *
   * @param filters a value for some of the source's filters
   * @param search text that some cell must hold, in any case
   */
  public record Query(
      Map<String, String> filters, @Nullable String search, @Nullable RowState state) {}

  /** A target's cell has the code, and as its text the name if there is one. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record ValueCell(String text, @Nullable String code, @Nullable String link) {}

  /** The cells are by column, and empty ones are left out. */
  public record ValueRow(
      String code,
      Map<String, ValueCell> cells,
      boolean unsaved,
      @Nullable ValidationError error) {}

  public record ValueFilter(String column, String label, List<String> options) {}

  /**
   * A page of rows.
   *
   * @param total the rows that meet the query; the other counts are of the whole sheet
   */
  public record ValueRows(
      List<ValueRow> rows,
      long total,
      long mapped,
      long unmapped,
      long unsaved,
      List<ValueFilter> filters) {}

  private final Worksheet sheet;
  private final Codebook book;
  private final List<SourceController.Property> properties;
  private final Map<String, MappingLine> saved;
  private final Map<String, MappingLine> draft;

  public ValueTable(
      Worksheet sheet, Map<String, MappingLine> saved, Map<String, MappingLine> draft) {
    this.sheet = sheet;
    this.book = sheet.book();
    this.properties = book.type().source().properties(book.instance());
    this.saved = saved;
    this.draft = draft;
  }

  public ValueRows rows(Query query, PageRequest page) {
    List<ValueFilter> filters =
        book.type().source().filters().stream().map(this::optionsOf).toList();
    List<String> known = filters.stream().map(ValueFilter::column).toList();
    if (!known.containsAll(query.filters().keySet())) {
      throw Refusal.invalid("filter", "the filters of this type are " + known);
    }
    Page<ValueRow> found =
        page.of(sheet.sources().stream().filter(source -> meets(source, query)).toList())
            .map(source -> row(source.code()));
    return new ValueRows(
        found.items(),
        found.total(),
        count(RowState.MAPPED),
        count(RowState.UNMAPPED),
        count(RowState.UNSAVED),
        filters);
  }

  public ValueRow row(String code) {
    MappingLine line = lineOf(code);
    CodeEntry source = sheet.sourceOf(line);
    var cells = new LinkedHashMap<String, ValueCell>();
    for (SourceController.Property property : properties) {
      String link =
          Optional.ofNullable(property.link())
              .flatMap(template -> template.resolve(source))
              .orElse(null);
      source
          .text(property.id())
          .ifPresent(text -> cells.put(property.id(), new ValueCell(text, null, link)));
    }
    for (TargetController target : book.type().targets()) {
      book.chosen(target, line).ifPresent(entry -> addCells(target, entry, cells));
    }
    return new ValueRow(
        code, cells, isIn(RowState.UNSAVED, code), sheet.validate(line).orElse(null));
  }

  private static void addCells(
      TargetController target, CodeEntry entry, Map<String, ValueCell> cells) {
    cells.put(target.id(), new ValueCell(entry.name().orElse(entry.code()), entry.code(), null));
    for (TargetController.ReadOnlyColumn column : target.readOnlyColumns()) {
      entry
          .text(column.property())
          .ifPresent(text -> cells.put(column.id(), new ValueCell(text, null, null)));
    }
  }

  private ValueFilter optionsOf(SourceController.Filter filter) {
    return new ValueFilter(
        filter.property(),
        filter.label(),
        sheet.sources().stream()
            .flatMap(source -> source.texts(filter.property()).stream())
            .distinct()
            .sorted()
            .toList());
  }

  private boolean meets(CodeEntry source, Query query) {
    return (query.state() == null || isIn(query.state(), source.code()))
        && query.filters().entrySet().stream()
            .allMatch(filter -> source.texts(filter.getKey()).contains(filter.getValue()))
        && (query.search() == null || holds(row(source.code()), query.search()));
  }

  private static boolean holds(ValueRow row, String search) {
    String wanted = search.strip().toLowerCase(Locale.ROOT);
    return row.cells().values().stream()
        .flatMap(cell -> Stream.concat(Stream.of(cell.text()), Stream.ofNullable(cell.code())))
        .anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(wanted));
  }

  private long count(RowState state) {
    return sheet.sources().stream().filter(source -> isIn(state, source.code())).count();
  }

  private boolean isIn(RowState state, String code) {
    return switch (state) {
      case MAPPED -> lineOf(code).target(book.mainTarget()).isPresent();
      case UNMAPPED -> !isIn(RowState.MAPPED, code);
      case UNSAVED -> !lineOf(code).equals(savedLineOf(code));
    };
  }

  private MappingLine lineOf(String code) {
    return draft.getOrDefault(code, savedLineOf(code));
  }

  private MappingLine savedLineOf(String code) {
    return saved.getOrDefault(code, MappingLine.unmapped(code));
  }
}
