package org.baseline.data.records;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.Outcome;
import org.baseline.data.mapping.RowMapper;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Row;
import org.baseline.data.read.Unreadable;
import org.baseline.data.value.BadValue;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The records that a mapping makes of some files. A record with one bad row is refused whole. */
public final class Records {
  private final List<DataFile> files;
  private final RowMapper mapper;
  private final Lineage lineage;
  private final List<Role> roles;
  private final List<String> headColumns;
  private final List<String> keyColumns;
  private final Path scratch;

  /**
   * @param groupBy the columns that tie lines to their record; none for those of the foreign keys
   * @throws Unreadable if the files do not suit the mapping
   */
  public Records(
      List<DataFile> files,
      DataMapping mapping,
      RowMapper mapper,
      List<String> groupBy,
      Path scratch) {
    List<String> sources =
        mapper.sourcePaths().stream().map(path -> String.join("/", path.names())).toList();
    this.files = files;
    this.mapper = mapper;
    this.lineage = new Lineage(mapping);
    this.roles = Role.of(files, sources);
    this.headColumns = Role.headColumns(sources);
    this.keyColumns =
        groupBy.isEmpty()
            ? mapper.foreignKeys().stream().flatMap(key -> lineage.sourcesOf(key).stream()).toList()
            : groupBy;
    this.scratch = scratch;
    for (int i = 0; i < files.size(); i++) {
      if (roles.get(i) != Role.WHOLE) {
        requireKeyColumns(files.get(i));
      }
    }
  }

  public long rowCount() {
    return files.stream().mapToLong(DataFile::rowCount).sum();
  }

  public void forEach(Shape shape, Consumer<Entry> reader) {
    forEach(shape, reader, (file, parts) -> files.get(file).read(numbering(file, parts)));
  }

  /**
   * What comes of the first rows, each record with all its lines, wherever in the files they are.
   */
  public List<Entry> first(int count, Shape shape) {
    var chosen = new HashSet<Object>();
    var entries = new ArrayList<Entry>();
    forEach(
        shape,
        entries::add,
        (file, parts) -> {
          boolean whole = roles.get(file) == Role.WHOLE;
          Consumer<Row> rows =
              numbering(
                  file,
                  part -> {
                    List<String> key = whole ? List.of("") : keyOf(part);
                    Object record = key.contains("") ? List.of(file, part.number()) : key;
                    if (chosen.contains(record) || (chosen.size() < count && chosen.add(record))) {
                      parts.accept(part);
                    }
                  });
          if (whole) {
            files.get(file).firstRows().forEach(rows);
          } else {
            files.get(file).read(rows);
          }
        });
    return entries;
  }

  /** The source gives the parts of the file that is at a place among them all. */
  private void forEach(
      Shape shape, Consumer<Entry> reader, BiConsumer<Integer, Consumer<Part>> source) {
    try (var buckets = new Buckets(scratch)) {
      for (int file = 0; file < files.size(); file++) {
        source.accept(file, part -> sort(part, buckets, shape, reader));
      }
      buckets.forEachGroup((key, parts) -> reader.accept(grouped(key, parts, shape)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Consumer<Row> numbering(int file, Consumer<Part> parts) {
    var number = new AtomicLong();
    return row -> parts.accept(new Part(file, number.incrementAndGet(), row));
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

  private void sort(Part part, Buckets buckets, Shape shape, Consumer<Entry> reader) {
    if (roles.get(part.file()) == Role.WHOLE) {
      List<Fault> faults = faultsIn(List.of(part));
      reader.accept(faults.isEmpty() ? map(part, null, 1, shape) : new Entry.Refused(faults, 1));
      return;
    }
    List<String> key = keyOf(part);
    if (key.contains("")) {
      String column = keyColumns.get(key.indexOf(""));
      Fault fault = fault(part, column, "this is empty, so the row belongs to no record");
      reader.accept(new Entry.Refused(List.of(fault), 1));
      return;
    }
    buckets.add(String.join("\t", key), part);
  }

  private List<String> keyOf(Part part) {
    return keyColumns.stream().map(column -> part.cell(column).asString("").strip()).toList();
  }

  private Entry grouped(String key, List<Part> parts, Shape shape) {
    Map<Boolean, List<Part>> byIsHeader =
        parts.stream()
            .collect(Collectors.partitioningBy(it -> roles.get(it.file()) == Role.HEADERS));
    List<Part> headers = byIsHeader.getOrDefault(true, List.of());
    List<Part> lines = byIsHeader.getOrDefault(false, List.of());
    List<Fault> faults = faultsIn(parts);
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
        ? map((flat ? lines : headers).getFirst(), lines, parts.size(), shape)
        : new Entry.Refused(faults, parts.size());
  }

  /** Reports often leave the header's cells empty after a record's first line. */
  private void compareHeaders(Part first, Part other, List<Fault> faults) {
    for (String column : headColumns) {
      String ours = first.cell(column).asString("");
      String theirs = other.cell(column).asString("");
      if (!theirs.isEmpty() && !theirs.equals(ours)) {
        String complaint =
            "%s differs from %s on line %d, of the same record"
                .formatted(BadValue.quote(theirs), BadValue.quote(ours), first.row().line());
        faults.add(fault(other, column, complaint));
      }
    }
  }

  private Entry map(Part head, @Nullable List<Part> lines, int rows, Shape shape) {
    DataFile file = files.get(head.file());
    ObjectNode source = file.annotate(head.values());
    if (lines != null) {
      ArrayNode list = source.arrayNode();
      lines.forEach(line -> list.add(files.get(line.file()).annotate(line.values())));
      source = source.objectNode().setAll(source).set(Lineage.LINES, list);
    }
    var origin = new Origin(files, lineage, head, lines == null ? List.of() : lines);
    var faults = new ArrayList<Fault>();
    switch (mapper.apply(source)) {
      case Outcome.Refused(var errors) ->
          errors.forEach(
              error -> faults.add(origin.faultInSource(error.source(), error.message())));
      case Outcome.Mapped(var record) -> {
        shape.fit(record, "", file.zone(), (field, why) -> faults.add(origin.fault(field, why)));
        if (faults.isEmpty()) {
          return new Entry.Made(record, origin, rows);
        }
      }
    }
    return new Entry.Refused(faults.stream().distinct().toList(), rows);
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
