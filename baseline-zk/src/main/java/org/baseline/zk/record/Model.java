package org.baseline.zk.record;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fields that a record is expected to have. It may have others too. */
public record Model(List<Field> fields) {
  private static final int MAX_SCALE = 18;
  private static final int MAX_ITEMS = 10_000;
  private static final int MAX_NESTING = 8;

  public Model {
    fields = List.copyOf(fields);
  }

  public Optional<Field> field(String name) {
    return fields.stream().filter(field -> field.name().equals(name)).findFirst();
  }

  /** What is wrong with this definition. Nothing else may be asked of a model that has problems. */
  public List<Violation> problems() {
    List<Violation> problems = new ArrayList<>();
    collectProblems("", 0, problems);
    return problems;
  }

  /**
   * The fields on the given paths, in the order of their names, so that the order in which a model
   * was written or stored has no effect on a circuit.
   */
  public Model only(Set<List<String>> paths) {
    return only(paths, field -> field.asRequired(field.name()));
  }

  Model only(Set<List<String>> paths, UnaryOperator<Field> asKept) {
    List<Field> kept = new ArrayList<>();
    for (Field field : fields) {
      if (paths.contains(List.of(field.name()))) {
        Set<List<String>> inner =
            paths.stream()
                .filter(path -> path.size() > 1 && path.getFirst().equals(field.name()))
                .map(path -> path.subList(1, path.size()))
                .collect(Collectors.toSet());
        List<Field> items = field.items().only(inner, asKept).fields();
        kept.add(asKept.apply(field).withItems(items));
      }
    }
    kept.sort(Comparator.comparing(Field::name));
    return new Model(kept);
  }

  /** The largest {@code max_items} of any list, at any depth. */
  public int longestList() {
    return fields.stream()
        .filter(field -> field.kind() == FieldType.LIST)
        .mapToInt(field -> Math.max(field.capacity(), field.items().longestList()))
        .reduce(0, Math::max);
  }

  private static Optional<String> flawInBounds(Field field) {
    List<BigDecimal> bounds =
        Stream.concat(Stream.ofNullable(field.min()), Stream.ofNullable(field.max())).toList();
    if (bounds.isEmpty() || field.decimals() < 0 || field.decimals() > MAX_SCALE) {
      return Optional.empty();
    }
    if (field.kind() != FieldType.INTEGER && field.kind() != FieldType.DECIMAL) {
      return Optional.of("is no number, and so has no min or max");
    }
    FixedPoint range = FixedPoint.ofType(field);
    if (!bounds.stream()
        .allMatch(bound -> bound.scale() <= field.decimals() && range.holds(bound))) {
      return Optional.of(
          "needs a min and max from %s to %s, with at most %d decimals"
              .formatted(
                  range.min().toPlainString(), range.max().toPlainString(), field.decimals()));
    }
    return bounds.getFirst().compareTo(bounds.getLast()) > 0
        ? Optional.of("has a min above its max")
        : Optional.empty();
  }

  private static Optional<String> flawInKey(Field field) {
    boolean fits =
        field.kind() == FieldType.LIST
            && field
                .keyField()
                .filter(key -> key.kind() == FieldType.STRING || key.kind() == FieldType.INTEGER)
                .isPresent();
    return field.key() == null || fits
        ? Optional.empty()
        : Optional.of("needs as its key a string or an integer among the fields of a list's items");
  }

  private void collectProblems(String parent, int depth, List<Violation> problems) {
    Set<String> names = new HashSet<>();
    for (Field field : fields) {
      String path = Violation.path(parent, field.name());
      if (field.name().isBlank()) {
        problems.add(new Violation(path, "a field needs a name"));
      } else if (!names.add(field.name())) {
        problems.add(Violation.of(path, "is defined twice"));
      }
      if (field.decimals() < 0 || field.decimals() > MAX_SCALE) {
        problems.add(Violation.of(path, "needs a scale from 0 to " + MAX_SCALE));
      }
      flawInBounds(field)
          .or(() -> flawInKey(field))
          .ifPresent(flaw -> problems.add(Violation.of(path, flaw)));
      if (field.kind() != FieldType.LIST) {
        continue;
      }
      if (field.capacity() < 1 || field.capacity() > MAX_ITEMS) {
        problems.add(Violation.of(path, "is a list and needs max_items from 1 to " + MAX_ITEMS));
      }
      if (depth == MAX_NESTING) {
        problems.add(Violation.of(path, "nests lists more than " + MAX_NESTING + " deep"));
      } else {
        field.items().collectProblems(path, depth + 1, problems);
      }
    }
  }
}
