package org.baseline.data.records;

import static java.util.function.Predicate.not;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.Outcome;
import org.baseline.data.mapping.RowMapper;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Notes;
import org.baseline.data.read.Omission;
import org.baseline.data.read.Row;
import org.baseline.data.read.Unreadable;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.KeyText;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The records that a mapping makes of some files. A record with one bad row is refused whole. */
public final class Records {
  /**
   * An entry, with what tells which record a refused one is.
   *
   * @param head its first row, unless it has only lines that belong to no record
   * @param mapped what the mapping made, though some of it may not fit its type
   */
  record Result(Entry entry, @Nullable Part head, @Nullable ObjectNode mapped) {}

  private final List<DataFile> files;
  private final RowMapper mapper;
  private final Lineage lineage;
  private final List<Role> roles;
  private final List<String> headColumns;
  private final List<String> keyColumns;
  private final List<String> lineColumns;
  private final Path scratch;
  private Notes notes = new Notes();

  /**
   * @param groupBy the columns that tie lines to their record; none for those of the foreign keys
   * @throws Unreadable if the files do not suit the mapping
   */
  public Records(
      List<DataFile> given,
      DataMapping mapping,
      RowMapper mapper,
      List<String> groupBy,
      Path scratch) {
    List<String> sources =
        mapper.sourcePaths().stream().map(path -> String.join("/", path.names())).toList();
    List<String> columns =
        Stream.concat(sources.stream().map(Lineage::columnOf), groupBy.stream()).toList();
    this.files = given.stream().map(file -> file.readBy(columns)).toList();
    this.mapper = mapper;
    this.lineage = new Lineage(mapping);
    this.roles = Role.of(files, sources);
    this.headColumns = Role.headColumns(sources);
    this.lineColumns = Role.lineColumns(sources);
    this.keyColumns =
        groupBy.isEmpty()
            ? mapper.foreignKeys().stream().flatMap(key -> lineage.sourcesOf(key).stream()).toList()
            : groupBy;
    this.scratch = scratch;
    for (int i = 0; i < files.size(); i++) {
      if (roles.get(i) != Role.WHOLE) {
        requireKeyColumns(files.get(i));
        requireNoGuess(files.get(i));
      }
    }
  }

  public long rowCount() {
    return files.stream().mapToLong(DataFile::rowCount).sum();
  }

  /** What the last pass over the records took for granted, so far. */
  public List<String> notes() {
    return notes.all();
  }

  public void forEach(Shape shape, Consumer<Entry> reader) {
    forEachResult(shape, result -> reader.accept(result.entry()));
  }

  void forEachResult(Shape shape, Consumer<Result> reader) {
    forEach(
        shape,
        reader,
        parts -> {
          for (int file = 0; file < files.size(); file++) {
            files.get(file).read(Part.numbering(file, parts));
          }
        });
  }

  /**
   * What comes of the first rows, each record with all its lines, wherever in the files they are.
   */
  public List<Entry> first(int count, Shape shape) {
    return first(count, shape, new FirstRows());
  }

  /** The same, with the rows that an earlier trial of these files may have found. */
  public List<Entry> first(int count, Shape shape, FirstRows rows) {
    var entries = new ArrayList<Entry>();
    forEach(
        shape,
        result -> entries.add(result.entry()),
        parts -> rows.read(files, roles, keyColumns, count, parts));
    return entries;
  }

  List<List<String>> targetPaths() {
    return lineage.targetNames();
  }

  Path scratch() {
    return scratch;
  }

  /**
   * Of a record that its mapping refused, only fields that are plain copies of a cell are known.
   */
  JsonNode whatIsKnown(Result result, List<String> fields, Shape shape) {
    Part head = result.head();
    if (result.mapped() != null) {
      return result.mapped();
    }
    ObjectNode known = JsonNodeFactory.instance.objectNode();
    if (head == null) {
      return known;
    }
    DataFile file = files.get(head.file());
    var row = new Part(head.file(), head.number(), new Row(0, file.annotate(head.values()), null));
    for (String field : fields) {
      lineage
          .copiedTo(field)
          .map(row::valueAt)
          .filter(JsonNode::isValueNode)
          .ifPresent(cell -> known.set(field, cell));
    }
    return shape.fit(known, "", file, (_, _) -> {});
  }

  private void forEach(Shape shape, Consumer<Result> reader, Consumer<Consumer<Part>> source) {
    notes = new Notes();
    var membership = new Membership(keyColumns, headColumns, notes);
    var check = new CellCheck(files, lineage, mapper.foreignKeys(), keyColumns, shape);
    try (var buckets = new Buckets(scratch, "too many for one record")) {
      source.accept(
          given -> {
            Part part = check.apply(given);
            Role role = roles.get(part.file());
            if (role == Role.WHOLE) {
              List<Fault> faults = faultsIn(List.of(part));
              reader.accept(
                  faults.isEmpty() ? map(part, null, 1, shape) : refused(faults, 1, part));
            } else {
              membership
                  .place(
                      part,
                      role,
                      files.get(part.file()).format().isTable(),
                      (key, row) -> buckets.add(key, row.toJson()))
                  .map(
                      column ->
                          fault(part, column, "this is empty, so the row belongs to no record"))
                  .ifPresent(fault -> reader.accept(refused(List.of(fault), 1, null)));
            }
          });
      buckets.forEachGroup(
          (key, parts) ->
              reader.accept(grouped(key, parts.stream().map(Part::of).toList(), shape)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void requireNoGuess(DataFile file) {
    for (Omission omission : file.omissions()) {
      if (!omission.sure()) {
        throw omission.refusal(file.name(), "no record may go without one of its lines");
      }
    }
  }

  private void requireKeyColumns(DataFile file) {
    if (keyColumns.isEmpty()) {
      throw new Unreadable(
          "the mapping reads lines, so it needs a foreign key, or columns to group the rows by");
    }
    for (String column : keyColumns) {
      if (!file.has(column)) {
        throw new Unreadable(file.name() + ": there is no column " + column + " to group rows by");
      }
    }
  }

  private Result grouped(String key, List<Part> all, Shape shape) {
    List<Part> parts = all.stream().filter(Part::isRow).toList();
    Map<Boolean, List<Part>> byIsHeader =
        parts.stream()
            .collect(Collectors.partitioningBy(it -> roles.get(it.file()) == Role.HEADERS));
    List<Part> headers = byIsHeader.getOrDefault(true, List.of());
    List<Part> lines = byIsHeader.getOrDefault(false, List.of());
    List<Fault> faults = faultsIn(all);
    boolean flat = roles.get(parts.getFirst().file()) == Role.FLAT;
    if (flat && faults.isEmpty()) {
      lines.forEach(line -> compareHeaders(lines.getFirst(), line, faults));
    } else if (!flat && headers.size() != 1) {
      String complaint =
          (headers.isEmpty() ? "no header row has " : "several header rows have ")
              + BadValue.quote(key);
      (headers.isEmpty() ? lines : headers)
          .forEach(part -> faults.add(fault(part, keyColumns.getFirst(), complaint)));
    }
    return faults.isEmpty()
        ? map(
            (flat ? lines : headers).getFirst(),
            flat ? withoutBareHeaders(lines) : lines,
            parts.size(),
            shape)
        : refused(faults, parts.size(), (flat ? lines : headers).stream().findFirst().orElse(null));
  }

  private static Result refused(List<Fault> faults, int rows, @Nullable Part head) {
    return new Result(new Entry.Refused(faults, rows), head, null);
  }

  /** A report may give a record's header a row of its own, above its lines. */
  private List<Part> withoutBareHeaders(List<Part> rows) {
    List<Part> lines =
        rows.stream()
            .filter(
                row ->
                    !lineColumns.stream()
                        .filter(not(headColumns::contains))
                        .allMatch(row::isEmptyAt))
            .toList();
    return lines.isEmpty() ? rows : lines;
  }

  /** Reports often leave the header's cells empty after a record's first line. */
  private void compareHeaders(Part first, Part other, List<Fault> faults) {
    for (String column : headColumns) {
      String ours = first.cell(column).asString("");
      String theirs = other.cell(column).asString("");
      if (!theirs.isEmpty()
          && !theirs.equals(ours)
          && !KeyText.plain(theirs).equals(KeyText.plain(ours))) {
        String complaint =
            "%s differs from %s on line %d, of the same record"
                .formatted(BadValue.quote(theirs), BadValue.quote(ours), first.row().line());
        faults.add(fault(other, column, complaint));
      }
    }
  }

  private Result map(Part head, @Nullable List<Part> lines, int rows, Shape shape) {
    DataFile file = files.get(head.file());
    ObjectNode source = file.annotate(head.values());
    if (lines != null) {
      ArrayNode list = source.arrayNode();
      lines.forEach(line -> list.add(files.get(line.file()).annotate(line.values())));
      source = source.objectNode().setAll(source).set(Lineage.LINES, list);
    }
    var origin = new Origin(files, lineage, head, lines == null ? List.of() : lines);
    var faults = new ArrayList<Fault>();
    ObjectNode mapped = null;
    switch (mapper.apply(source)) {
      case Outcome.Refused(var errors) ->
          errors.forEach(
              error -> faults.add(origin.faultInSource(error.source(), error.message())));
      case Outcome.Mapped(var record) -> {
        shape.fit(record, "", file, (field, why) -> faults.add(origin.fault(field, why)));
        if (faults.isEmpty()) {
          return new Result(new Entry.Made(record, origin, rows), head, record);
        }
        mapped = record;
      }
    }
    return new Result(new Entry.Refused(faults.stream().distinct().toList(), rows), head, mapped);
  }

  private List<Fault> faultsIn(List<Part> parts) {
    var faults = new ArrayList<Fault>();
    for (Part part : parts) {
      if (part.row().fault() != null) {
        faults.add(fault(part, null, part.row().fault()));
      }
    }
    return faults;
  }

  private Fault fault(Part part, @Nullable String column, String message) {
    return new Fault(files.get(part.file()).name(), part.row().line(), column, message);
  }
}
