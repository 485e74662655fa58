package org.baseline.data.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.baseline.data.value.BadValue;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The columns of a file, learnt from all its rows. The items of a list share their column. */
final class Survey {
  private static final int LONGEST_NAME = 1024;

  private static final class Branch {
    final Map<String, Branch> members = new LinkedHashMap<>();
    final String path;
    @Nullable Column column;
    boolean list;

    Branch(String path) {
      this.path = path;
    }
  }

  private final Branch root = new Branch("");
  private final List<Column> columns = new ArrayList<>();
  private int branches;

  Survey(List<String> header) {
    header.forEach(name -> columnOf(member(root, name, 1)));
  }

  List<Column> columns() {
    return List.copyOf(columns);
  }

  /** The names that rows have at their top. */
  List<String> names() {
    return List.copyOf(root.members.keySet());
  }

  List<Outline> outline() {
    return outline(root);
  }

  private static List<Outline> outline(Branch parent) {
    var members = new ArrayList<Outline>();
    parent.members.forEach(
        (name, it) -> members.add(new Outline(name, it.list, it.column, outline(it))));
    return List.copyOf(members);
  }

  void take(Row row) {
    ObjectNode values = row.values();
    if (!row.cellFaults().isEmpty()) {
      values = values.objectNode().setAll(values).without(row.cellFaults().keySet());
    }
    take(root, values, row.line());
  }

  void settle(ReadOptions options, boolean formatFavoursPoint, Notes notes) {
    boolean usual = formatFavoursPoint && columns.stream().noneMatch(Column::showsDecimalComma);
    columns.forEach(column -> column.settle(options, usual, notes));
  }

  /** Replaces each single value of a row, in place. */
  void rewrite(ObjectNode values, BiFunction<Column, JsonNode, JsonNode> change) {
    var _ = rewrite(root, values, change);
  }

  private static JsonNode rewrite(
      @Nullable Branch branch, JsonNode value, BiFunction<Column, JsonNode, JsonNode> change) {
    if (branch == null) {
      return value;
    }
    if (value instanceof ObjectNode object) {
      for (Map.Entry<String, JsonNode> member : object.properties()) {
        member.setValue(rewrite(branch.members.get(member.getKey()), member.getValue(), change));
      }
    } else if (value instanceof ArrayNode list) {
      for (int i = 0; i < list.size(); i++) {
        list.set(i, rewrite(branch, list.get(i), change));
      }
    } else if (branch.column != null) {
      return change.apply(branch.column, value);
    }
    return value;
  }

  private void take(Branch branch, JsonNode value, long line) {
    if (value.isObject()) {
      for (Map.Entry<String, JsonNode> member : value.properties()) {
        take(member(branch, member.getKey(), line), member.getValue(), line);
      }
    } else if (value.isArray()) {
      branch.list = true;
      value.forEach(item -> take(branch, item, line));
    } else {
      try {
        requireText(value.stringValue(""));
        columnOf(branch).take(value, line);
      } catch (BadValue e) {
        throw new Unreadable("line %d, column %s: %s".formatted(line, branch.path, e.reason()));
      }
    }
  }

  private Branch member(Branch parent, String name, long line) {
    Branch known = parent.members.get(name);
    if (known != null) {
      return known;
    }
    if (++branches > Limits.COLUMNS) {
      throw Limits.tooWide(line);
    }
    if (name.length() > LONGEST_NAME || !isText(name)) {
      throw Unreadable.at(line, "a column's name is too long, or is not text");
    }
    var branch = new Branch(parent.path.isEmpty() ? name : parent.path + "/" + name);
    parent.members.put(name, branch);
    return branch;
  }

  private Column columnOf(Branch branch) {
    if (branch.column == null) {
      branch.column = new Column(branch.path);
      columns.add(branch.column);
    }
    return branch.column;
  }

  private static void requireText(String value) {
    if (!isText(value)) {
      throw new BadValue("the value holds a NUL character, or half of a surrogate pair");
    }
  }

  private static boolean isText(String value) {
    for (int i = 0; i < value.length(); ) {
      int next = value.codePointAt(i);
      if (next == 0 || (next >= Character.MIN_SURROGATE && next <= Character.MAX_SURROGATE)) {
        return false;
      }
      i += Character.charCount(next);
    }
    return true;
  }
}
