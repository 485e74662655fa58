package org.baseline.data.records;

import static java.util.function.Predicate.not;

import java.util.List;
import java.util.stream.Collectors;
import org.baseline.data.read.Column;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Unreadable;

/** What a file's rows are to the records, as told by which of the mapping's columns it has. */
enum Role {
  /** Each is a record. */
  WHOLE,
  /** Each is a record's header. */
  HEADERS,
  /** Each is a line of a header that is in another file. */
  LINES,
  /** Each is a line, and repeats its record's header. */
  FLAT;

  private static final int COLUMNS_LISTED = 30;

  /** Refuses a file that does not suit the mapping, rather than leave a misspelt column empty. */
  static List<Role> of(List<DataFile> files, List<String> sources) {
    List<Role> roles = files.stream().map(file -> of(file, sources)).toList();
    if (roles.contains(HEADERS)) {
      if (!roles.contains(LINES) && !roles.contains(FLAT)) {
        throw lacking(files.get(roles.indexOf(HEADERS)), lineColumns(sources), "a file of lines");
      }
      return roles.stream().map(role -> role == FLAT ? LINES : role).toList();
    }
    if (roles.contains(LINES)) {
      throw lacking(files.get(roles.indexOf(LINES)), headColumns(sources), "a file of headers");
    }
    return roles;
  }

  /** A table's column of that name is a count, or the like. */
  static boolean hasOwnLines(DataFile file) {
    return (!file.format().isTable() || file.isExport()) && file.has(Lineage.LINES);
  }

  static List<String> headColumns(List<String> sources) {
    return sources.stream().filter(not(Lineage::isOfLines)).toList();
  }

  static List<String> lineColumns(List<String> sources) {
    return sources.stream().filter(Lineage::isOfLines).map(Lineage::columnOf).toList();
  }

  private static Role of(DataFile file, List<String> sources) {
    List<String> head = headColumns(sources);
    List<String> line = lineColumns(sources);
    if (line.isEmpty() || hasOwnLines(file)) {
      if (!suits(file, sources)) {
        throw lacking(file, sources, "");
      }
      return WHOLE;
    }
    if (suits(file, line)) {
      return suits(file, head) ? FLAT : LINES;
    }
    if (suits(file, head)) {
      return HEADERS;
    }
    throw lacking(file, absent(file, line).size() < absent(file, head).size() ? line : head, "");
  }

  /** JSON and XML leave out what has no value, so one of the columns is enough there. */
  private static boolean suits(DataFile file, List<String> columns) {
    int absent = absent(file, columns).size();
    return absent == 0
        || (!file.format().isTable() && (absent < columns.size() || file.rowCount() == 0));
  }

  private static List<String> absent(DataFile file, List<String> columns) {
    return columns.stream().filter(column -> !begins(file, column)).toList();
  }

  /** Whether the file has the path as a column's name, or has what the path leads into. */
  private static boolean begins(DataFile file, String path) {
    int slash = path.lastIndexOf('/');
    return file.has(path) || (slash > 0 && begins(file, path.substring(0, slash)));
  }

  private static Unreadable lacking(DataFile file, List<String> columns, String alternative) {
    return new Unreadable(
        "%s: the mapping reads %s, which the file lacks%s; its columns are %s"
            .formatted(
                file.name(),
                String.join(", ", absent(file, columns)),
                alternative.isEmpty() ? "" : ", so it needs " + alternative + " with it",
                file.columns().stream()
                    .limit(COLUMNS_LISTED)
                    .map(Column::name)
                    .collect(Collectors.joining(", "))));
  }
}
