package org.baseline.data.records;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Row;

/**
 * The rows of some files' first records. Their lines may be anywhere, so finding them takes a
 * reading of all. Kept from one trial of a mapping to the next, this spares that reading for as
 * long as the rows are grouped by the same columns. Threads may share it.
 */
public final class FirstRows {
  private static final int WAYS_KEPT = 4;
  private static final long CHARACTERS_KEPT = 1 << 18;

  private record Way(
      List<DataFile> files, List<Boolean> grouped, List<String> keyColumns, int count) {}

  private final SequencedMap<Way, List<Part>> found = new LinkedHashMap<>();

  /** Gives copies, which the reader may change. */
  synchronized void read(
      List<DataFile> files,
      List<Role> roles,
      List<String> keyColumns,
      int count,
      Consumer<Part> reader) {
    var way =
        new Way(files, roles.stream().map(role -> role != Role.WHOLE).toList(), keyColumns, count);
    List<Part> known = found.get(way);
    if (known != null) {
      known.forEach(part -> reader.accept(part.copy()));
      return;
    }
    var parts = new ArrayList<Part>();
    var characters = new AtomicLong();
    search(
        way,
        part -> {
          if (characters.addAndGet(part.values().toString().length()) <= CHARACTERS_KEPT) {
            parts.add(part);
          }
          reader.accept(part.copy());
        });
    if (characters.get() <= CHARACTERS_KEPT && way.grouped().contains(true)) {
      found.put(way, parts);
      if (found.size() > WAYS_KEPT) {
        found.pollFirstEntry();
      }
    }
  }

  private static void search(Way way, Consumer<Part> reader) {
    var chosen = new HashSet<Object>();
    for (int index = 0; index < way.files().size(); index++) {
      boolean grouped = way.grouped().get(index);
      var afterChosen = new AtomicBoolean();
      Consumer<Row> rows =
          Part.numbering(
              index,
              part -> {
                List<String> key = grouped ? Membership.keyOf(part, way.keyColumns()) : List.of("");
                boolean unplaced = key.contains("") || part.row().fault() != null;
                Object record = key.contains("") ? List.of(part.file(), part.number()) : key;
                boolean wanted =
                    (grouped && unplaced && afterChosen.get())
                        || chosen.contains(record)
                        || (chosen.size() < way.count() && chosen.add(record));
                afterChosen.set(wanted);
                if (wanted) {
                  reader.accept(part);
                }
              });
      if (grouped) {
        way.files().get(index).read(rows);
      } else {
        way.files().get(index).firstRows().forEach(rows);
      }
    }
  }
}
