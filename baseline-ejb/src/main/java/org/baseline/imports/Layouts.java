package org.baseline.imports;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.baseline.data.mapping.AttributePath;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.records.Reconciliation;
import org.baseline.mapping.MappingField;
import org.baseline.platform.Refusal;
import org.baseline.workflow.execution.Numbering;
import org.baseline.workflow.execution.RecordRouter;
import tools.jackson.databind.JsonNode;

/** How a step's records and their lines are recognized in what a mapping writes. */
final class Layouts {
  private Layouts() {}

  static Reconciliation.Layout of(
      RecordRouter.Destination step, DataMapping mapping, List<String> foreignKeys) {
    List<AttributePath> written =
        mapping.connections().stream()
            .map(connection -> requireNonNull(connection.right()))
            .filter(end -> !end.onFunction())
            .map(end -> AttributePath.parse(requireNonNull(end.path())))
            .toList();
    var lists = new HashSet<String>();
    var lineKeys = new HashMap<String, String>();
    var defaults = new HashMap<String, JsonNode>();
    visit(
        "",
        step.model().fields(),
        (path, field) -> {
          if (field.type().equals("list")) {
            lists.add(path);
          }
          if (field.key() != null) {
            lineKeys.put(path, field.key());
          }
          // Format 1 never puts a default into a record.
          if (field.defaultValue() != null && step.numbering() != null) {
            defaults.put(path, field.defaultValue());
          }
        });
    written.stream()
        .filter(path -> path.segments().getFirst().list())
        .forEach(path -> lists.add(path.names().getFirst()));
    var ofRecord = new ArrayList<String>();
    for (String key : foreignKeys) {
      String[] names = key.split("/", 2);
      if (!lists.contains(names[0])) {
        ofRecord.add(key);
      } else if (names.length == 2
          && foreignKeys.stream().filter(it -> it.startsWith(names[0] + "/")).count() == 1) {
        lineKeys.putIfAbsent(names[0], names[1]);
      }
    }
    Set<String> paths =
        written.stream().map(path -> String.join("/", path.names())).collect(Collectors.toSet());
    return new Reconciliation.Layout(
        Shapes.ofModel(step.model().fields()), keysOf(step, paths, ofRecord), lineKeys, defaults);
  }

  /** A number goes alone, so that an invoice booked to the wrong order is found to differ. */
  private static List<String> keysOf(
      RecordRouter.Destination step, Set<String> written, List<String> foreignKeys) {
    Numbering numbering = step.numbering();
    String number = numbering == null ? null : numbering.flow().key();
    if (number != null && written.contains(number)) {
      return List.of(number);
    }
    List<String> own = step.keys().stream().filter(written::contains).toList();
    if (own.isEmpty() && foreignKeys.isEmpty()) {
      throw Refusal.invalid(
          "DataMapping",
          step.keys().isEmpty()
              ? "the step's model has no primary key, so a connection needs IsForeignKey"
              : "records are told apart by %s, which the mapping does not write"
                  .formatted(String.join(" and ", step.keys())));
    }
    return own.isEmpty() ? foreignKeys : own;
  }

  private static void visit(
      String above, List<MappingField> fields, BiConsumer<String, MappingField> visitor) {
    for (MappingField field : fields) {
      visitor.accept(above + field.name(), field);
      visit(above + field.name() + "/", field.fields(), visitor);
    }
  }
}
