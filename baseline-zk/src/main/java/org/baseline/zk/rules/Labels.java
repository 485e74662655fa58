package org.baseline.zk.rules;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.zk.record.Row;
import org.baseline.zk.record.Value;
import org.jspecify.annotations.Nullable;

/** What to call the values that an evaluation reads, and which part of the record is at fault. */
final class Labels {
  /**
   * One item of a list, counted from 0.
   *
   * @param field the first that was read in it, of those that may be at fault
   */
  record Line(
      Place list, String listLabel, int index, @Nullable Value key, @Nullable String field) {
    Line withField(@Nullable String name) {
      return new Line(list, listLabel, index, key, name);
    }
  }

  private final Dialect dialect;

  /** The latest of each lookup. To evaluate a key again would double the work at each nesting. */
  private final IdentityHashMap<Place.Found, Value> keys = new IdentityHashMap<>();

  /** The current item of each enclosing macro. They stay as they are when a value is undefined. */
  private final List<Line> lines = new ArrayList<>();

  private @Nullable Line blamed;
  private @Nullable String firstField;

  Labels(Dialect dialect) {
    this.dialect = dialect;
  }

  void enter(Place list, int index, Row item) {
    Value key = list.field().keyField().map(item::get).orElse(null);
    lines.add(new Line(list, of(list), index, key, null));
  }

  Line leave() {
    return lines.removeLast();
  }

  void blame(Line line) {
    if (lines.isEmpty()) {
      blamed = line;
    }
  }

  /** What was read so far, in the rule or in its current line, is not why it breaks. */
  void acquit() {
    if (lines.isEmpty()) {
      blamed = null;
      firstField = null;
    } else if (lines.size() == 1) {
      lines.set(0, lines.getFirst().withField(null));
    }
  }

  void noteKey(Place.Found lookup, Value key) {
    keys.put(lookup, key);
  }

  void noteRead(Place place) {
    String name = place.field().name();
    if (name.isEmpty() || !(place.record() instanceof Place.Own)) {
      return;
    }
    if (firstField == null && place.holder() instanceof Place.Own) {
      firstField = plain(name);
    }
    if (place.holder() instanceof Place.Item item
        && item.depth() == 0
        && lines.getFirst().field() == null) {
      lines.set(0, lines.getFirst().withField(plain(name)));
    }
  }

  /** Such as {@code The price is wrong. In line 2 of lines (sku "B"): price = 3}. */
  Breach breach(String rule, String words, String details) {
    Line line = lines.isEmpty() ? blamed : lines.getFirst();
    String said = Stream.of(".", "!", "?").anyMatch(words::endsWith) ? words : words + ".";
    if (line == null) {
      String rest = details.isEmpty() ? "" : " Here" + details;
      return new Breach(rule, said + rest, firstField, null, null);
    }
    Value key = line.key();
    String where =
        "line %d of %s%s"
            .formatted(
                line.index() + 1,
                line.listLabel(),
                key == null
                    ? ""
                    : " (" + line.list().field().key() + " " + Evidence.show(key) + ")");
    String path =
        line.list().holder() instanceof Place.Own
            ? line.listLabel()
                + "["
                + line.index()
                + "]"
                + (line.field() == null ? "" : "." + line.field())
            : firstField;
    String keyText =
        key == null ? null : key instanceof Value.Text(String text) ? text : Evidence.show(key);
    return new Breach(rule, said + " In " + where + details, path, line.index() + 1, keyText);
  }

  String of(Place place) {
    String name = place.field().name();
    if (name.isEmpty()) {
      return place.holder() instanceof Place.Latest step ? "time(" + step.label() + ")" : "now";
    }
    String label =
        switch (place.holder()) {
          case Place.Own _ -> plain(name);
          case Place.Latest latest ->
              isLedger(latest) ? latest.label() : latest.label() + "." + plain(name);
          case Place.Item item -> of(lines.get(item.depth())) + "." + plain(name);
          case Place.Found found ->
              of(found.list())
                  + "["
                  + Evidence.show(requireNonNull(keys.get(found)))
                  + "]"
                  + (found.zeroIfAbsent() ? "" : "." + plain(name));
        };
    return name.equals(plain(name)) ? label : "has(" + label + ")";
  }

  private String of(Line line) {
    if (dialect == Dialect.FORMAT_1) {
      return line.listLabel() + "[" + line.index() + "]";
    }
    Value key = line.key();
    return line.listLabel()
        + "["
        + (key == null ? "line " + (line.index() + 1) : Evidence.show(key))
        + "]";
  }

  private boolean isLedger(Place.Latest record) {
    return dialect != Dialect.FORMAT_1 && record.label().startsWith("ledger.");
  }

  /** A field's presence goes by the field's own name. */
  private static String plain(String name) {
    return name.replace("\0", "");
  }
}
