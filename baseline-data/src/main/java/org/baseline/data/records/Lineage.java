package org.baseline.data.records;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.baseline.data.mapping.AttributePath;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.DataMapping.ConnectionEnd;
import org.baseline.data.mapping.DataMapping.MappingConnection;
import org.baseline.data.mapping.DataMapping.MappingFunction;

/** Follows a checked mapping's connections, between columns and the targets that they feed. */
final class Lineage {
  /** The list in which a mapping finds a record's lines. */
  static final String LINES = "lines";

  private final DataMapping mapping;
  private final Set<String> sums = new HashSet<>();

  /** Where each function's outputs go. */
  private final Map<String, List<ConnectionEnd>> outlets = new HashMap<>();

  Lineage(DataMapping mapping) {
    this.mapping = mapping;
    for (MappingFunction function : mapping.functions()) {
      if ("Sum".equals(function.function())) {
        sums.add(requireNonNull(function.id()));
      }
    }
    for (MappingConnection connection : mapping.connections()) {
      ConnectionEnd left = requireNonNull(connection.left());
      if (left.onFunction()) {
        outlets
            .computeIfAbsent(requireNonNull(left.path()), _ -> new ArrayList<>())
            .add(requireNonNull(connection.right()));
      }
    }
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

  /** The paths that it reads, with no list marks. */
  List<String> sourcePaths() {
    return sources().distinct().toList();
  }

  /** The paths that it writes, with no list marks. */
  List<String> targetPaths() {
    return targetNames().stream().map(names -> String.join("/", names)).toList();
  }

  /** The same, each as its names. */
  List<List<String>> targetNames() {
    return mapping.connections().stream()
        .map(connection -> requireNonNull(connection.right()))
        .filter(end -> !end.onFunction())
        .map(end -> AttributePath.parse(requireNonNull(end.path())).names())
        .toList();
  }

  /** The source that goes to a target with no function between them. */
  Optional<String> copiedTo(String target) {
    return fromSource()
        .filter(
            it ->
                !requireNonNull(it.right()).onFunction()
                    && plain(requireNonNull(it.right())).equals(target))
        .map(it -> plain(requireNonNull(it.left())))
        .findFirst();
  }

  /** The column that a source path names, be it of the header or of a line. */
  static String columnOf(String source) {
    return isOfLines(source) ? source.substring(LINES.length() + 1) : source;
  }

  boolean readsLines() {
    return sources().anyMatch(Lineage::isOfLines);
  }

  boolean reads(String column) {
    return sources().anyMatch(source -> source.strip().equalsIgnoreCase(column));
  }

  /** The connections from the source whose values go into the items of a list, or into sums too. */
  List<MappingConnection> fillingItems() {
    return fromSource()
        .filter(
            connection -> {
              List<ConnectionEnd> ends = endsOf(connection);
              return ends.stream().anyMatch(Lineage::isInItem)
                  && ends.stream().allMatch(end -> end.onFunction() || isInItem(end));
            })
        .toList();
  }

  /** Whether it comes from the source, and its values go into nothing but sums. */
  boolean isAddedUp(MappingConnection connection) {
    List<ConnectionEnd> ends = endsOf(connection);
    return !requireNonNull(connection.left()).onFunction()
        && !ends.isEmpty()
        && ends.stream().allMatch(ConnectionEnd::onFunction);
  }

  boolean isOfItems(String target) {
    return mapping.connections().stream()
        .map(connection -> requireNonNull(connection.right()))
        .anyMatch(end -> isInItem(end) && plain(end).equals(target));
  }

  private Stream<MappingConnection> fromSource() {
    return mapping.connections().stream().filter(it -> !requireNonNull(it.left()).onFunction());
  }

  private Stream<String> sources() {
    return fromSource().map(connection -> plain(requireNonNull(connection.left())));
  }

  /** The targets that a value reaches, and the sums in which it stops being one of many. */
  private List<ConnectionEnd> endsOf(MappingConnection connection) {
    var waiting = new ArrayDeque<>(List.of(requireNonNull(connection.right())));
    var ends = new ArrayList<ConnectionEnd>();
    var functions = new HashSet<String>();
    while (!waiting.isEmpty()) {
      ConnectionEnd next = waiting.remove();
      String path = requireNonNull(next.path());
      if (!next.onFunction() || sums.contains(path)) {
        ends.add(next);
      } else if (functions.add(path)) {
        waiting.addAll(outlets.getOrDefault(path, List.of()));
      }
    }
    return ends;
  }

  /** As {@code lines[]/quantity} is. A row cannot be an item of two lists, one within the other. */
  private static boolean isInItem(ConnectionEnd end) {
    if (end.onFunction()) {
      return false;
    }
    AttributePath path = AttributePath.parse(requireNonNull(end.path()));
    return path.listsFrom(0) == 1 && !path.segments().getLast().list();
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
