package org.baseline.data.records;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import org.baseline.data.mapping.AttributePath;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.DataMapping.ConnectionEnd;
import org.baseline.data.mapping.DataMapping.MappingConnection;

/** Follows a checked mapping's connections backwards, from a target to the columns that feed it. */
final class Lineage {
  /** The list in which a mapping finds a record's lines. */
  static final String LINES = "lines";

  private final DataMapping mapping;

  Lineage(DataMapping mapping) {
    this.mapping = mapping;
  }

  static boolean isOfLines(String source) {
    return source.regionMatches(true, 0, LINES + "/", 0, LINES.length() + 1);
  }

  /** Paths have no list marks here. */
  List<String> sourcesOf(String target) {
    var waiting = new ArrayDeque<ConnectionEnd>();
    for (MappingConnection connection : mapping.connections()) {
      ConnectionEnd right = requireNonNull(connection.right());
      if (!right.onFunction() && plain(right).equals(target)) {
        waiting.add(requireNonNull(connection.left()));
      }
    }
    var sources = new LinkedHashSet<String>();
    var functions = new HashSet<String>();
    while (!waiting.isEmpty()) {
      ConnectionEnd next = waiting.remove();
      if (!next.onFunction()) {
        sources.add(plain(next));
      } else if (functions.add(requireNonNull(next.path()))) {
        waiting.addAll(inputsOf(next));
      }
    }
    return List.copyOf(sources);
  }

  private List<ConnectionEnd> inputsOf(ConnectionEnd function) {
    return mapping.connections().stream()
        .filter(
            connection -> {
              ConnectionEnd right = requireNonNull(connection.right());
              return right.onFunction() && requireNonNull(function.path()).equals(right.path());
            })
        .map(connection -> requireNonNull(connection.left()))
        .toList();
  }

  private static String plain(ConnectionEnd end) {
    return String.join("/", AttributePath.parse(requireNonNull(end.path())).names());
  }
}
