package org.baseline.zk.record;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What rules of format 2 read of a record beside its values, as fields with names that no record
 * can have. So they are checked, committed to and opened like any other.
 */
public final class ImpliedFields {
  /** When the record was proposed. */
  public static final Field TIME = Field.of("", "datetime");

  private static final char PRESENCE = '\0';

  private ImpliedFields() {}

  /** Whether the record has a field. Where this is read, the field itself may be left out. */
  public static Field presenceOf(Field field) {
    return Field.of(PRESENCE + field.name(), "boolean");
  }

  public static List<String> pathOfPresence(List<String> path) {
    var presence = new ArrayList<>(path);
    presence.add(PRESENCE + presence.removeLast());
    return presence;
  }

  /** How a rule names what is on this path of a record. */
  public static String written(String record, List<String> path) {
    if (path.equals(List.of(TIME.name()))) {
      return "time(" + record + ")";
    }
    String name = record + "." + String.join(".", path);
    return name.indexOf(PRESENCE) < 0
        ? name
        : "has(" + name.replace(String.valueOf(PRESENCE), "") + ")";
  }

  /** The fields on these paths, implied or not. One that is optional stays so. */
  public static Model readOf(Model model, Set<List<String>> paths) {
    return new Model(Stream.concat(Stream.of(TIME), withPresence(model.fields())).toList())
        .only(paths, UnaryOperator.identity());
  }

  private static Stream<Field> withPresence(List<Field> fields) {
    return fields.stream()
        .flatMap(
            field ->
                Stream.of(
                    presenceOf(field), field.withItems(withPresence(field.fields()).toList())));
  }
}
